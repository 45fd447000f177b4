import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { ADMIN } from '@/test/console';
import { consoleForFile } from '@/test/open-console';

const { server, admin } = await consoleForFile();

describe('without a sign-in', () => {
  test('the health check answers', async () => {
    expect((await server.client().get('/api/health')).body).toEqual({ status: 'ok' });
  });

  test.each(['/api', '/api/nothing', '/api/health/x', '/api/auth/sign-up/email', '/ws'])(
    '%s answers 401',
    async (path) => {
      expect((await server.client().get(path)).status).toBe(401);
      expect((await server.client().post(path, ADMIN)).status).toBe(401);
    },
  );

  test.each(['/sign-in?next=%2F', '/setup', '/_next/static/a.js', '/icon.svg'])(
    'the page %s is served',
    async (path) => expect((await server.client().get(path)).text).toBe(`page ${path}`),
  );

  test.each([
    ['/', '%2F'],
    ['/agents?q=a&b=2', '%2Fagents%3Fq%3Da%26b%3D2'],
    ['/?q="><b>', '%2F%3Fq%3D%2522%253E%253Cb%253E'],
    ['//elsewhere.invalid/a', '%2Felsewhere.invalid%2Fa'],
    ['/_next/image', '%2F_next%2Fimage'],
  ])('the page %s answers 401 and forwards to sign-in', async (path, next) => {
    const { status, text } = await server.client().get(path);
    expect(status).toBe(401);
    expect(text).toContain(`content="0; url=/sign-in?next=${next}"`);
  });
});

test('a signed-in user gets pages, and a problem for an unknown route', async () => {
  expect((await admin.get('/agents')).text).toBe('page /agents');
  expect(await admin.post('/api/auth/sign-up/email', ADMIN)).toMatchObject({
    status: 404,
    body: { error: { code: 'unknown-route' } },
  });
});

test('the description holds every schema that it refers to', async () => {
  const { text, body, headers } = await admin.get('/api/openapi.json');
  const names = [...text.matchAll(/#\/components\/schemas\/(\w+)/g)].map((match) => match[1]);
  expect(names).toContain('AgentInput');
  expect(Object.keys(body.components.schemas)).toEqual(expect.arrayContaining(names));
  expect(headers.get('Cache-Control')).toBe('no-store');
});

test.each(['http://elsewhere.invalid', 'http://127.0.0.1:1', 'null'])(
  'a write from the origin %s is refused',
  async (Origin) => {
    for (const path of ['/api/session', '/api/agents/demo/duplicate']) {
      const { status, body } = await admin.request('POST', path, ADMIN, { Origin });
      expect([status, body.error.code]).toEqual([403, 'cross-origin']);
    }
  },
);

test('sign-in works over plain HTTP under any host name', async () => {
  const headers = {
    Host: 'noc-7.lan:8161',
    Origin: 'http://noc-7.lan:8161',
    'Content-Type': 'application/json',
  };
  const [cookie] = await new Promise<string[]>((resolve) =>
    request(`${server.url}/api/session`, { method: 'POST', headers }, (response) =>
      resolve(response.resume().headers['set-cookie'] ?? []),
    ).end(JSON.stringify(ADMIN)),
  );
  expect(cookie).toMatch(/^mibdeck\.session_token=.*HttpOnly; SameSite=Lax/);
  expect(cookie).not.toMatch(/; (Secure|Domain)/);
});

test('a body that cannot be read is refused with the cause', async () => {
  const code = async (body: string, headers = {}) => {
    const reply = await admin.request('POST', '/api/agents', body, headers);
    return [reply.status, reply.body.error.code];
  };
  expect(await code('{"name":')).toEqual([400, 'not-json']);
  expect(await code('{}', { 'Content-Type': 'text/plain' })).toEqual([400, 'not-json']);
  expect(await code('[]')).toEqual([400, 'invalid-input']);
  expect(await code(' '.repeat(LIMITS.requestBodyBytes + 1))).toEqual([413, 'body-too-large']);
});
