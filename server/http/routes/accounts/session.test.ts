import { expect, test } from 'vitest';
import { closing } from '@/test/closing';
import { ADMIN, startConsole } from '@/test/console';
import { hashEveryTime } from '@/test/password-hashes';

const start = async (settings = {}) => closing(await startConsole(settings));

const tokenOf = (link?: string) => link!.split('/setup#token=')[1]!;

test('the set-up link creates the admin once, and signs in', async () => {
  const server = await start({ adminPassword: undefined });
  const client = server.client();
  const setup = {
    token: tokenOf(server.setupUrl),
    username: 'Net-Ops@lab',
    password: 'long enough',
  };
  expect((await client.get('/api/setup')).body).toEqual({ needed: true });

  expect((await client.post('/api/setup', { ...setup, token: '' })).status).toBe(403);
  const short = await client.post('/api/setup', { ...setup, password: 'short' });
  expect(short.body.error.fields).toEqual({ password: 'Use at least 8 characters.' });

  expect((await client.post('/api/setup', setup)).status).toBe(200);
  expect((await client.get('/api/session')).body.username).toBe('Net-Ops@lab');
  expect((await client.get('/api/setup')).body).toEqual({ needed: false });
  expect((await client.post('/api/setup', { ...setup, username: 'second' })).status).toBe(409);
  const otherCase = await client.post('/api/session', { ...setup, username: 'net-ops@LAB' });
  expect(otherCase.status).toBe(200);
  expect(server.logLines.join()).not.toContain(setup.token);

  await server.restart();
  expect(server.setupUrl).toBeUndefined();
});

test('of several set-ups at once, one succeeds', async () => {
  const server = await start({ adminPassword: undefined });
  const token = tokenOf(server.setupUrl);
  hashEveryTime();
  const replies = await Promise.all(
    ['one', 'two', 'three'].map((username) =>
      server.client().post('/api/setup', { ...ADMIN, username, token }),
    ),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
});

test('a restart before set-up voids the earlier link', async () => {
  const server = await start({ adminPassword: undefined });
  const token = tokenOf(server.setupUrl);
  await server.restart();
  const { body } = await server.client().post('/api/setup', { ...ADMIN, token });
  expect(body.error.code).toBe('wrong-setup-token');
});

test('a wrong password and an unknown user get the same answer', async () => {
  const client = (await start()).client();
  for (const change of [{ password: 'wrong' }, { username: 'nobody' }, { username: "' or 1" }]) {
    const { status, body } = await client.post('/api/session', { ...ADMIN, ...change });
    expect([status, body.error.message]).toEqual([401, 'The user name or password is wrong.']);
  }
  expect(client.cookie).toBe('');
});

test('a session and its password outlive a restart with another admin password', async () => {
  const server = await start();
  const client = await server.signIn();
  await server.restart({ adminPassword: 'something else' });
  expect((await client.get('/api/session')).body.username).toBe('admin');
  expect((await client.post('/api/session', ADMIN)).status).toBe(200);
});

test('signing out ends that session and its sockets, and no other', async () => {
  const server = await start();
  const [leaving, staying] = [await server.signIn(), await server.signIn()];
  const [ending, open] = [await leaving.connect(), await staying.connect()];
  const { cookie } = leaving;

  expect((await leaving.delete('/api/session')).status).toBe(204);
  expect(leaving.cookie).toBe('mibdeck.session_token=');
  expect(await ending.closed).toBe(4401);
  leaving.cookie = cookie;
  expect((await leaving.get('/api/session')).status).toBe(401);

  open.send({ type: 'view', id: 'a', runId: 'none' });
  expect(await open.error('unknown-run')).toMatchObject({ id: 'a' });
});
