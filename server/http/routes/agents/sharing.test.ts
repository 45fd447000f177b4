import { expect, test } from 'vitest';
import type { Client } from '@/test/client';
import { closing } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startRelay } from '@/test/relay';
import { startReplay } from '@/test/replay';
import { SYS_NAME, text } from '@/test/snmp';

const { server, admin } = await consoleForFile();
const owner = await server.addUser({ username: 'owner', role: 'operator', teams: ['Core'] });
const mate = await server.addUser({ username: 'mate', role: 'operator', teams: ['Core'] });
const viewer = await server.addUser({ username: 'viewer', role: 'viewer', teams: ['Core'] });
const stranger = await server.addUser({ username: 'stranger', role: 'operator', teams: ['Edge'] });
const team = { sharing: 'team', teamId: owner.user.teams[0]!.id };

/** Keeps what it is sent. */
async function device({ silent = false } = {}) {
  const replay = closing(await startReplay([{ oid: SYS_NAME, value: text('lab') }]));
  const relay = closing(await startRelay(replay.port));
  if (silent) relay.onRequest = () => {};
  return { address: `127.0.0.1:${relay.port}`, port: relay.port, heard: relay.requests };
}

async function add(client: Client, name: string, more: object = {}) {
  const input = { name, address: '127.0.0.1:9', secrets: { readCommunity: 'public' }, ...more };
  const body = await client.create('/api/agents', input);
  return { ...body, path: `/api/agents/${body.id}` };
}

const names = async (client: Client, query: string) =>
  (await client.get(`/api/agents?${query}`)).body.agents.map(({ name }: { name: string }) => name);

test('a private profile is hidden from others, and its name is free for them', async () => {
  const mine = await add(owner, 'Hidden', { tags: ['mine'] });
  expect(mine).toMatchObject({ sharing: 'private', ownerName: 'owner', right: 'manage' });
  expect((await mate.get(mine.path)).status).toBe(404);
  expect((await mate.get('/api/agents/tags')).text).not.toContain('mine');
  expect(await names(mate, 'search=hidden')).toEqual([]);
  await add(mate, 'Hidden');
  expect((await add(admin, 'Hidden')).sharing).toBe('everyone');
  expect(await names(admin, 'search=hidden')).toHaveLength(3);
  const foreign = await stranger.post('/api/agents', { ...mine, ...team });
  expect(foreign.body.error.fields).toHaveProperty('teamId');
});

test('a search looks at names, tags and notes, and is paged', async () => {
  await add(stranger, 'Örebro 1', { tags: ['Rack_7', 'wan'], notes: '100% fibre' });
  await add(stranger, 'Örebro 2', { tags: ['rackx7', 'wan'] });
  expect(await names(stranger, 'search=öREBRO+fibre')).toEqual(['Örebro 1']);
  expect(await names(stranger, 'search=%25')).toEqual(['Örebro 1']);
  expect(await names(stranger, 'tag=rack_7')).toEqual(['Örebro 1']);
  expect(await names(stranger, 'tag=rack')).toEqual([]);
  expect((await stranger.get('/api/agents/tags')).body.tags).toContainEqual({
    tag: 'wan',
    count: 2,
  });
  const all = await names(stranger, '');
  for (const [offset, name] of all.entries()) {
    expect(await names(stranger, `limit=1&offset=${offset}`)).toEqual([name]);
  }
  expect((await stranger.get('/api/agents?limit=1')).body.total).toBe(all.length);
});

test('a team mate edits, but does not share, lift the policy or delete', async () => {
  const agent = await add(owner, 'Team', { ...team, tags: ['kept'], writePolicy: 'read-only' });
  const edit = { name: 'Renamed', address: agent.address };
  expect((await mate.put(agent.path, edit)).body).toMatchObject({
    ...team,
    name: 'Renamed',
    tags: ['kept'],
    writePolicy: 'read-only',
    ownerName: 'owner',
  });
  expect((await mate.put(agent.path, { ...edit, sharing: 'everyone' })).status).toBe(403);
  expect((await mate.put(agent.path, { ...edit, writePolicy: 'writable' })).status).toBe(403);
  expect((await mate.delete(agent.path)).status).toBe(403);
  const copy = async (client: Client) => (await client.post(`${agent.path}/duplicate`)).body;
  expect(await copy(mate)).toMatchObject({ sharing: 'private', storedSecrets: [] });
  expect(await copy(owner)).toMatchObject({ ...team, storedSecrets: ['readCommunity'] });
});

test('of two edits of one revision, one is saved and the other is a conflict', async () => {
  const agent = await add(owner, 'Raced', team);
  const replies = await Promise.all(
    [owner, mate].map((each) => each.put(agent.path, { ...agent, notes: each.user.username })),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  const { notes } = replies.find(({ status }) => status === 200)!.body;
  expect((await owner.get(agent.path)).body).toMatchObject({ notes, revision: 2 });
  const { entries } = (await admin.get('/api/audit')).body;
  expect(entries[0]).toMatchObject({ action: 'profile.updated', details: { fields: ['notes'] } });
});

test('a stored secret, even an idle one, does not follow a profile to a new place', async () => {
  const other = await device();
  const secrets = { readCommunity: 'marked', authPassphrase: 'idle and marked' };
  const agent = await add(admin, 'Guarded', { secrets });
  const moved = { ...agent, address: other.address };
  for (const change of [moved, { ...agent, version: '1' }, { ...agent, acceptAnySource: true }]) {
    const saved = await mate.put(agent.path, change);
    const tested = await mate.post('/api/agents/test', { agentId: agent.id, agent: change });
    for (const { body } of [saved, tested]) {
      expect(Object.keys(body.error.fields)).toEqual([
        'secrets.readCommunity',
        'secrets.authPassphrase',
      ]);
    }
  }
  const tried = await mate.post('/api/agents/test', { agentId: agent.id, tryAlgorithms: true });
  expect(tried.status).toBe(400);
  expect(other.heard).toEqual([]);
  const retyped = { readCommunity: 'public', authPassphrase: null };
  const { body } = await mate.put(agent.path, { ...moved, secrets: retyped });
  expect(body.storedSecrets).toEqual(['readCommunity']);
});

test('only an admin makes a Unix socket or SSH profile', async () => {
  for (const address of [`unix:${server.dataDir}/agent.sock`, 'ssh:user@127.0.0.1:9']) {
    const { body } = await owner.post('/api/agents', { name: 'Door', address });
    expect(body.error.code).toBe('admin-only-transport');
  }
});

test('a credential set is rotated in one place, and serves those who cannot see it', async () => {
  const lab = await device();
  const input = { name: 'Private set', secrets: { readCommunity: 'public' } };
  const set = (await owner.post('/api/credential-sets', input)).body;
  const path = `/api/credential-sets/${set.id}`;
  const served = { ...team, address: lab.address, credentialSetId: set.id, secrets: {} };
  const agent = await add(owner, 'Served', { ...served, timeoutMs: 200, retries: 0 });
  expect((await viewer.get(path)).status).toBe(404);
  expect((await viewer.post('/api/agents/test', { agentId: agent.id })).body.sysName).toBe('lab');
  const moved = await mate.put(agent.path, { ...agent, address: '127.0.0.1:9' });
  expect(moved.body.error.fields).toHaveProperty('credentialSetId');

  const rotated = await owner.put(path, { ...set, secrets: { readCommunity: 'rotated-mark' } });
  expect(rotated.body.agentCount).toBe(1);
  expect((await owner.put(path, set)).status).toBe(409);
  await viewer.run({ agentId: agent.id, operation: 'get', oids: ['sysName.0'] });
  expect(lab.heard.at(-1)!.includes('rotated-mark')).toBe(true);
  expect([...viewer.transcript, ...owner.transcript, ...server.logLines].join()).not.toContain(
    'rotated-mark',
  );

  expect((await owner.delete(path)).body.error.code).toBe('credential-set-in-use');
  await owner.delete(agent.path);
  expect((await owner.delete(path)).status).toBe(204);
});

test("others attach a set only within its networks, as a host's name resolves", async () => {
  const lab = await device();
  const input = { ...team, name: 'Team set', networks: ['127.0.0.1'] };
  const secrets = { readCommunity: 'public' };
  const set = (await owner.post('/api/credential-sets', { ...input, secrets })).body;
  const path = `/api/credential-sets/${set.id}`;
  const served = { address: `localhost:${lab.port}`, credentialSetId: set.id, secrets: {} };
  const agent = await add(mate, 'Within', served);
  const check = async () => (await mate.post('/api/agents/test', { agentId: agent.id })).body;
  expect((await check()).ok).toBe(true);
  const outside = await mate.put(agent.path, { ...agent, address: '127.0.0.2:9' });
  expect(outside.body.error.fields).toHaveProperty('address');
  expect((await mate.put(path, { ...input, networks: ['127.0.0.0/8'] })).status).toBe(403);
  expect((await stranger.post('/api/agents', { name: 'Theirs', ...served })).status).toBe(400);

  await owner.put(path, { ...input, networks: ['127.0.0.2'] });
  lab.heard.length = 0;
  expect((await check()).problem.code).toBe('outside-set-networks');
  expect(lab.heard).toEqual([]);
});

test('runs follow their agent, and end for those who lose it', async () => {
  const { address, heard } = await device({ silent: true });
  const agent = await add(owner, 'Narrowed', { ...team, address, timeoutMs: 20_000 });
  const walk = { agentId: agent.id, operation: 'walk' as const, oids: ['system'] };
  const [theirs, own] = [await mate.startRun(walk), await owner.startRun(walk)];
  const paths = [
    '',
    '/rows',
    '/find?text=a',
    '/export?format=csv',
    '/packets',
    '/packets/1',
    '/unnamed',
  ];
  for (const path of [
    ...paths.map((end) => `/api/runs/${own.id}${end}`),
    `/api/mib/children?runId=${own.id}`,
  ]) {
    expect((await stranger.get(path)).body.error.code, path).toBe('unknown-run');
  }
  expect((await stranger.post(`/api/runs/${own.id}/stop`)).status).toBe(404);
  expect((await viewer.post(`/api/runs/${own.id}/stop`)).status).toBe(403);
  const demo = await stranger.run({ agentId: 'demo', operation: 'get', oids: ['sysName.0'] });
  expect((await stranger.get('/api/runs?limit=1')).body.runs).toMatchObject([{ id: demo.id }]);

  const live = await viewer.connect();
  live.send({ type: 'view', id: 'v', runId: own.id, offset: 0, limit: 10, filter: '' });
  await live.view(() => true);
  const table = { agentId: agent.id, oid: 'ifTable' };
  expect((await stranger.post('/api/tables/reads', table)).status).toBe(404);
  const asked = heard.length;
  live.send({ type: 'table', id: 't', ...table });
  await expect.poll(() => heard.length).toBeGreaterThan(asked);
  await owner.put(agent.path, { ...agent, sharing: 'private' });
  await live.error('unknown-run');
  await expect
    .poll(() => JSON.stringify(live.tableEvents().at(-1)) ?? '')
    .toContain('unknown-agent');
  await owner.waitForRun(theirs.id);
  expect((await owner.get(`/api/runs/${own.id}`)).body.state).toBe('running');

  await owner.delete(agent.path);
  expect((await owner.get(`/api/runs/${theirs.id}`)).status).toBe(404);
  expect((await owner.post(`/api/runs/${own.id}/stop`)).status).toBe(200);
});
