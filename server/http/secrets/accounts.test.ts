import { expect, test } from 'vitest';
import { readDoorwaySettings } from '@/server/cli/serve/doorway';
import type { Client } from '@/test/client';
import { closing } from '@/test/closing';
import { startProvider } from '@/test/oidc';
import { marked, searchableConsole } from '@/test/secrecy';

async function expectStatus(status: number, request: ReturnType<Client['request']>) {
  const reply = await request;
  expect(reply.status, reply.text).toBe(status);
  return reply;
}

async function readLists(admin: Client) {
  const tokens = `people/${admin.user.id}/tokens`;
  const exports = ['csv', 'json'].map((format) => `audit/export?format=${format}`);
  for (const path of ['invites', 'people', tokens, 'sso', 'audit', ...exports]) {
    await expectStatus(200, admin.get(`/api/${path}`));
  }
}

test('no password, link or token is repeated', async () => {
  const { server, admin, expectNowhere } = await searchableConsole();
  const person = server.client();
  const tokens: string[] = [];
  async function shownOnce(path: string, body?: object): Promise<string> {
    const { token } = await admin.create(path, body);
    admin.transcript.pop();
    tokens.push(token);
    return token;
  }

  const invite = await shownOnce('/api/invites', { role: 'operator' });
  await shownOnce('/api/invites', { role: 'viewer' });
  const login = { username: 'person', password: 'marked-password' };
  const { id } = (await expectStatus(200, person.post('/api/join', { ...login, token: invite })))
    .body;
  await person.post('/api/join/check', { token: invite });
  await expectStatus(401, person.post('/api/session', { ...login, password: 'marked-mistyped' }));
  const change = { current: login.password, password: 'marked-next' };
  await expectStatus(204, person.put('/api/session/password', change));
  const token = await shownOnce(`/api/people/${id}/reset`);
  await expectStatus(200, person.post('/api/join/reset', { token, password: 'marked-reset' }));

  person.token = await shownOnce('/api/tokens', { name: 'script', scope: 'read', days: 1 });
  const agent = { name: 'a', address: '127.0.0.1:1', secrets: { readCommunity: 'marked-refused' } };
  await expectStatus(403, person.post('/api/agents', agent));
  await expectStatus(200, person.get('/api/tokens'));
  person.token += 'x';
  await expectStatus(401, person.get('/api/tokens'));

  await readLists(admin);
  await expectNowhere([...tokens, ...marked('password mistyped next reset refused')], {
    others: [person],
  });
});

test('the client secret of single sign-on is not repeated', async () => {
  const provider = closing(await startProvider('https://mibdeck.test'));
  const { server, admin, expectNowhere } = await searchableConsole(
    readDoorwaySettings(provider.env),
  );
  const leaving = await fetch(`${server.url}/api/sso/start`, { redirect: 'manual' });
  const { pathname, search } = await provider.visit(leaving.headers.get('Location')!, 'nobody');
  const Cookie = leaving.headers.getSetCookie()[0]!.split(';')[0]!;
  const back = await fetch(server.url + pathname + search, {
    redirect: 'manual',
    headers: { Cookie },
  });
  admin.transcript.push(JSON.stringify([...leaving.headers, ...back.headers]));

  await readLists(admin);
  await expectNowhere([provider.env.MIBDECK_OIDC_CLIENT_SECRET]);
});
