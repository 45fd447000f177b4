import { on } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import type { Client } from '@/test/client';
import { closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { loopbackSocket } from '@/test/ports';

const SYS_OR_TABLE = Buffer.from('2b060102010109', 'hex');

// Always SQLite, whose files one test reads.
const { server, admin } = await consoleForFile({ databaseUrl: undefined });
const silent = closingAfterAll(await loopbackSocket());
const agentId = await admin.addAgent({
  address: `127.0.0.1:${silent.address().port}`,
  timeoutMs: 30_000,
  sharing: 'everyone',
  secrets: { readCommunity: 'public' },
});

const walk = (client: Client) => client.startRun({ agentId, operation: 'walk', oids: ['1.3.6.1'] });
const change = (to: object) => (person: Client) => admin.patch(`/api/people/${person.user.id}`, to);

/** Settles once the device has been asked, which it never answers. */
async function readTable(client: Client) {
  const packets = on(silent, 'message');
  const end = client.post('/api/tables/reads', { agentId, oid: 'sysORTable' }).then(
    ({ text }) => text,
    () => 'cut off',
  );
  for await (const [packet] of packets) if (packet.includes(SYS_OR_TABLE)) break;
  return { end };
}

test.each([
  ['disabling', 4401, change({ disabled: true })],
  ['demoting', 4403, change({ role: 'viewer' })],
  ['leaving', 4403, change({ teamIds: [] })],
  ['disbanding', 4403, ({ user }: Client) => admin.delete(`/api/teams/${user.teams[0]!.id}`)],
  ['resetting', 4401, ({ user }: Client) => admin.post(`/api/people/${user.id}/reset`)],
])('%s ends sockets, runs and table reads', async (username, code, remove) => {
  const person = await server.addUser({ username, role: 'operator', teams: [username] });
  const socket = await person.connect();
  const run = await walk(person);
  const table = await readTable(person);
  await remove(person);
  expect(await socket.closed).toBe(code);
  expect(await table.end).toBe('cut off');
  expect((await admin.waitForRun(run.id)).state).toBe('stopped');
});

test('revoking a token ends what it began, but a promotion or a sign-out ends no run', async () => {
  const person = await server.addUser({ username: 'scripter', role: 'viewer' });
  const bearer = await person.addToken('read');
  const own = await walk(person);
  const { closed } = await person.connect();
  await change({ role: 'operator' })(person);
  expect(await closed).toBe(4403);
  await person.delete('/api/session');

  const socket = await bearer.connect();
  const run = await walk(bearer);
  const table = await readTable(bearer);
  await admin.delete(`/api/tokens/${bearer.id}`);
  expect(await socket.closed).toBe(4401);
  expect(await table.end).toBe('cut off');
  expect((await admin.waitForRun(run.id)).state).toBe('stopped');
  expect((await admin.get(`/api/runs/${own.id}`)).body.state).toBe('running');
});

test('nothing in the database lets anyone in', async () => {
  const { token } = await admin.addToken('read');
  const invite = (await admin.post('/api/invites', { role: 'admin' })).body;
  const path = join(server.dataDir, 'mibdeck.db');
  const stored = readFileSync(path, 'latin1') + readFileSync(`${path}-wal`, 'latin1');
  expect(stored).toContain(invite.id);
  for (const secret of [token, invite.token]) expect(stored).not.toContain(secret);

  const database = new Sqlite(path, { readonly: true });
  const tokens = database.prepare('select token from session').pluck().all();
  database.close();
  expect(tokens).not.toEqual([]);
  for (const each of tokens) {
    const thief = Object.assign(server.client(), { cookie: `mibdeck.session_token=${each}` });
    expect((await thief.get('/api/session')).status).toBe(401);
  }
});
