import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { ADMIN } from '@/test/console';
import { consoleForFile } from '@/test/open-console';
import { hashEveryTime } from '@/test/password-hashes';

const { server, admin } = await consoleForFile();

const signIn = (username: string, password = ADMIN.password) =>
  server.client().post('/api/session', { username, password });
const join = (token: string, username: string) =>
  server.client().post('/api/join', { ...ADMIN, username, token });
const invite = async (by = admin, role = 'viewer') =>
  (await by.post('/api/invites', { role })).body;

function skipAhead(ms: number) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ms });
  onTestFinished(() => void vi.useRealTimers());
}

test('a write that a role does not allow is recorded, and a read is not', async () => {
  const viewer = await server.addUser({ username: 'curious', role: 'viewer' });
  for (const method of ['GET', 'HEAD', 'POST']) {
    expect((await viewer.request(method, '/api/invites')).status).toBe(403);
  }
  expect((await admin.get('/api/audit?action=request')).body.entries).toMatchObject([
    { outcome: 'refused', subject: { name: 'POST /api/invites' } },
  ]);
});

describe('an invitation', () => {
  test('gives its role and teams once, and outlasts a name that is taken', async () => {
    const team = (await admin.post('/api/teams', { name: 'Core' })).body;
    expect((await admin.post('/api/teams', { name: 'CORE' })).body.error.fields).toHaveProperty(
      'name',
    );
    const { token } = (await admin.post('/api/invites', { role: 'operator', teamIds: [team.id] }))
      .body;
    expect((await admin.get('/api/invites')).text).not.toContain(token);
    expect((await join(token, 'ADMIN')).body.error.fields).toHaveProperty('username');

    hashEveryTime();
    const replies = await Promise.all([join(token, 'one'), join(token, 'two')]);
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 403]);
    expect(replies.find(({ status }) => status === 200)!.body).toMatchObject({
      role: 'operator',
      teams: [team],
    });
  });

  test("ends with a withdrawal, its maker's demotion or its expiry", async () => {
    const deputy = await server.addUser({ username: 'deputy', role: 'admin' });
    const [withdrawn, orphaned, old] = [
      await invite(),
      await invite(deputy, 'admin'),
      await invite(),
    ];
    await admin.delete(`/api/invites/${withdrawn.id}`);
    await admin.patch(`/api/people/${deputy.user.id}`, { role: 'viewer' });
    expect((await join(withdrawn.token, 'late')).body.error.code).toBe('bad-link');
    expect((await join(orphaned.token, 'late')).body.error.code).toBe('bad-link');
    skipAhead(7 * 86_400_000);
    expect((await join(old.token, 'late')).body.error.code).toBe('bad-link');
  });
});

test('a disabled person stays out until enabled, and the last admin stays in', async () => {
  const { user } = await server.addUser({ username: 'leaver', role: 'viewer' });
  await admin.patch(`/api/people/${user.id}`, { disabled: true });
  expect((await signIn('leaver')).body.error.code).toBe('account-disabled');
  expect((await signIn('leaver', 'a guess')).body.error.code).toBe('wrong-credentials');
  await admin.patch(`/api/people/${user.id}`, { disabled: false });
  expect((await signIn('leaver')).status).toBe(200);
  expect((await admin.patch(`/api/people/${admin.user.id}`, { disabled: true })).status).toBe(409);
});

test('a reset ends the password, sessions and tokens, and its link works once', async () => {
  const person = await server.addUser({ username: 'forgetful', role: 'viewer' });
  const bearer = await person.addToken('read');
  const { token } = (await admin.post(`/api/people/${person.user.id}/reset`)).body;
  const refused = [
    await person.get('/api/session'),
    await bearer.get('/api/session'),
    await signIn('forgetful'),
  ];
  expect(refused.map(({ status }) => status)).toEqual([401, 401, 401]);

  expect((await join(token, 'another')).status).toBe(403);
  const reset = () =>
    server.client().post('/api/join/reset', { token, password: 'a new password' });
  expect([(await reset()).status, (await reset()).status]).toEqual([200, 403]);
  expect((await signIn('forgetful', 'a new password')).status).toBe(200);
});

test("changing one's password needs the old one, and ends the other sessions", async () => {
  const here = await server.addUser({ username: 'careful', role: 'viewer' });
  const there = server.client();
  await there.post('/api/session', { ...ADMIN, username: 'careful' });
  const { closed } = await there.connect();
  const change = (current: string) =>
    here.put('/api/session/password', { current, password: 'a new password' });

  expect((await change('a guess')).body.error.fields).toHaveProperty('current');
  expect((await change(ADMIN.password)).status).toBe(204);
  expect(await closed).toBe(4401);
  expect((await here.get('/api/session')).status).toBe(200);
  expect((await signIn('careful', 'a new password')).status).toBe(200);
});

describe('an API token', () => {
  test("is capped by its scope and its owner's role, and cannot breed", async () => {
    const [reader, full] = [await admin.addToken('read'), await admin.addToken('admin')];
    expect((await reader.get('/api/session')).body.role).toBe('viewer');
    expect((await reader.get('/api/people')).body.error.code).toBe('not-allowed');
    expect((await full.get('/api/people')).status).toBe(200);
    for (const reply of [
      await full.post('/api/tokens', { name: 'child', scope: 'read', days: 1 }),
      await full.put('/api/session/password', {
        current: ADMIN.password,
        password: 'a new password',
      }),
      await full.post('/api/invites', { role: 'admin' }),
      await reader.delete(`/api/tokens/${full.id}`),
    ]) {
      expect(reply.body.error.code).toBe('not-with-token');
    }
    const listed = await admin.get('/api/tokens');
    expect(listed.body.tokens[0].usedAt).toEqual(expect.any(String));
    expect(listed.text).not.toMatch(/mibdeck_|digest/);

    const viewer = await server.addUser({ username: 'modest', role: 'viewer' });
    expect((await viewer.post('/api/tokens', { name: 'a', scope: 'write', days: 1 })).status).toBe(
      403,
    );
    expect((await viewer.delete(`/api/tokens/${full.id}`)).status).toBe(404);
  });

  test('expires, and takes its socket with it', async () => {
    const bearer = await admin.addToken('read');
    skipAhead(86_400_000 - 200);
    const { closed } = await bearer.connect();
    vi.setSystemTime(Date.now() + 1000);
    expect(await closed).toBe(4401);
    expect((await bearer.get('/api/session')).body.error.code).toBe('bad-token');
  });
});

test('guesses at once are all counted, and a mistyped name is not recorded', async () => {
  hashEveryTime();
  const limit = LIMITS.attemptsPerNameAndAddress;
  const replies = await Promise.all(
    Array.from({ length: limit + 3 }, () => signIn('hunter2-marked')),
  );
  const limited = replies.filter(({ status }) => status === 429);
  expect(limited).toHaveLength(3);
  expect(Number(limited[0]!.headers.get('Retry-After'))).toBeGreaterThan(800);
  expect((await signIn('admin')).status).toBe(200);

  const { text } = await admin.get('/api/audit?action=sign-in');
  expect(text).toContain('too-many-attempts');
  expect(text + server.logLines.join()).not.toContain('hunter2');
});
