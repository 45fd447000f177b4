import { expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { readDoorwaySettings } from '@/server/cli/serve/doorway';
import { closing, closingAfterAll } from '@/test/closing';
import { startConsole, type TestConsole } from '@/test/console';
import { startProvider } from '@/test/oidc';
import { consoleForFile } from '@/test/open-console';

const PUBLIC_URL = 'https://mibdeck.test';
const secretKey = 'one key for every replica of this console';

const provider = closingAfterAll(await startProvider(PUBLIC_URL));
const { server, admin } = await consoleForFile({ ...readDoorwaySettings(provider.env), secretKey });

const startAnother = async (env: Record<string, string>) =>
  closing(await startConsole({ ...readDoorwaySettings(env), secretKey }));

async function hop(at: TestConsole, path: string, Cookie = '') {
  const { headers } = await fetch(at.url + path, { redirect: 'manual', headers: { Cookie } });
  const set = headers.getSetCookie().filter((line) => !line.includes('Max-Age=0'));
  const client = at.client();
  client.cookie = set.map((line) => line.split(';')[0]).join('; ');
  return {
    location: headers.get('Location')!,
    set,
    cookie: client.cookie,
    user: (await client.get('/api/session')).body,
    refusal: (await client.get('/api/sso')).body.refusal?.code,
  };
}

async function leave(name: string, { at = server, by = provider, next = '/runs?x=1' } = {}) {
  const { location, cookie } = await hop(at, `/api/sso/start?next=${encodeURIComponent(next)}`);
  const { pathname, search } = await by.visit(location, name);
  return { back: pathname + search, cookie };
}

async function signOn(name: string, options: Parameters<typeof leave>[1] = {}) {
  const { back, cookie } = await leave(name, options);
  return hop(options.at ?? server, back, cookie);
}

test('the request has PKCE, a state and a nonce, which the cookie hides', async () => {
  const { location, set } = await hop(server, '/api/sso/start');
  const asked = Object.fromEntries(new URL(location).searchParams);
  expect(asked).toMatchObject({
    response_type: 'code',
    code_challenge_method: 'S256',
    redirect_uri: `${PUBLIC_URL}/api/sso/callback`,
    nonce: expect.stringMatching(/.{32}/),
    state: expect.stringMatching(/.{32}/),
  });
  expect(set).toEqual([expect.stringMatching(/Max-Age=600; Path=\/api\/sso; HttpOnly/)]);
  expect(set[0]).not.toContain(asked.state);
});

test('groups give the highest role and the teams, anew at each sign-in', async () => {
  await admin.post('/api/teams', { name: 'Operations' });
  provider.people.ana = ['staff', 'noc', 'other'];
  const first = await signOn('ana');
  expect(first.location).toBe('/runs?x=1');
  expect(first.user).toMatchObject({
    username: 'ana',
    role: 'operator',
    teams: [{ name: 'Operations' }],
  });
  provider.people.ana = ['staff'];
  expect((await signOn('ana')).user).toMatchObject({
    id: first.user.id,
    role: 'viewer',
    teams: [],
  });
});

test('groups may come in the ID token', async () => {
  const by = closing(await startProvider(PUBLIC_URL, { inIdToken: true }));
  by.people.bo = ['net-admins', 'staff'];
  expect((await signOn('bo', { by, at: await startAnother(by.env) })).user.role).toBe('admin');
});

test('a server with the same key finishes what another began', async () => {
  provider.people.cy = ['field staff'];
  const { back, cookie } = await leave('cy');
  expect((await hop(await startAnother(provider.env), back, cookie)).user.role).toBe('operator');
});

test('someone in no listed group is refused, and that is recorded', async () => {
  provider.people.dee = ['sales'];
  expect(await signOn('dee')).toMatchObject({
    location: '/sign-in?next=%2Fruns%3Fx%3D1',
    refusal: 'sign-on-no-role',
    user: { error: { code: 'not-signed-in' } },
  });
  const { body } = await admin.get('/api/audit?outcome=refused');
  expect(body.entries).toMatchObject([
    { subject: { name: 'dee' }, details: { groups: ['sales'] } },
  ]);
});

test("a name at the provider does not open a local user's account", async () => {
  provider.people.admin = ['staff'];
  const local = (await admin.get('/api/session')).body;
  expect((await signOn('admin')).user.id).not.toBe(local.id);
  expect((await (await server.signIn()).get('/api/session')).body).toEqual(local);
});

test('an answer counts once, in the browser that asked, and not late', async () => {
  provider.people.eli = ['staff'];
  const [mine, other, late] = [await leave('eli'), await leave('eli'), await leave('eli')];
  for (const cookie of ['', other.cookie, mine.cookie.slice(0, -4)]) {
    expect((await hop(server, mine.back, cookie)).refusal).toBe('sign-on-expired');
  }
  expect((await hop(server, mine.back, mine.cookie)).user.username).toBe('eli');
  expect((await hop(server, mine.back, mine.cookie)).refusal).toBe('sign-on-failed');

  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + LIMITS.signOnMs);
  onTestFinished(() => clock.mockRestore());
  expect((await hop(server, late.back, late.cookie)).refusal).toBe('sign-on-expired');
});

test('cancelling at the provider is told as such', async () => {
  expect((await signOn('')).refusal).toBe('sign-on-denied');
});

test.each(['//elsewhere.invalid', 'https://elsewhere.invalid/', '/\\elsewhere.invalid'])(
  'next=%s stays on this site',
  async (next) => {
    provider.people.flo = ['staff'];
    expect((await signOn('flo', { next })).location).toBe('/browse');
  },
);

test('a wrong client secret is explained in the log, which does not hold it', async () => {
  const at = await startAnother({ ...provider.env, MIBDECK_OIDC_CLIENT_SECRET: 'marked-wrong' });
  provider.people.gus = ['staff'];
  expect((await signOn('gus', { at })).refusal).toBe('sign-on-failed');
  expect(at.logLines.join()).toContain('HTTP 401');
  expect(at.logLines.join()).not.toContain('marked-');
});

test('a provider that is down stops neither the start nor a password', async () => {
  const gone = await startProvider(PUBLIC_URL);
  await gone.close();
  const at = await startAnother(gone.env);
  expect((await hop(at, '/api/sso/start')).refusal).toBe('sign-on-unreachable');
  expect((await (await at.signIn()).get('/api/session')).status).toBe(200);
});
