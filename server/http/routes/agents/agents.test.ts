import { expect, test } from 'vitest';
import { agentListSchema } from '@/lib/api/agents';
import { closing, closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startQuirkyDevice } from '@/test/quirky-device';
import { startScriptedAgent } from '@/test/scripted-agent';

const { server, admin } = await consoleForFile();
const device = closingAfterAll(await startScriptedAgent(3));

const create = (name: string, changes = {}) =>
  admin.post('/api/agents', { ...device.profile, name, ...changes });
const check = async (input: object) => (await admin.post('/api/agents/test', input)).body;

test('Demo comes first, answers, and cannot be changed', async () => {
  const { agents } = agentListSchema.parse((await admin.get('/api/agents')).body);
  expect(agents[0]).toMatchObject({ id: 'demo', name: 'Demo', builtIn: true });
  expect(await check({ agentId: 'demo' })).toMatchObject({ ok: true, sysName: expect.any(String) });
  expect((await admin.post('/api/agents/demo/duplicate')).status).toBe(403);
  expect((await admin.delete('/api/agents/demo')).status).toBe(403);
  expect((await admin.put('/api/agents/demo', { ...device.profile, name: 'x' })).status).toBe(403);
});

test('a profile is created, read, listed and deleted', async () => {
  const { status, body } = await create(`Köln "core"'; --`);
  expect(status).toBe(201);
  expect(body).toMatchObject({ version: '2c', builtIn: false, storedSecrets: ['readCommunity'] });
  const path = `/api/agents/${body.id}`;
  expect((await admin.get(path)).body).toEqual(body);
  expect((await admin.get('/api/agents')).body.agents).toContainEqual(body);
  expect((await admin.delete(path)).status).toBe(204);
  expect((await admin.get(path)).body.error.code).toBe('unknown-agent');
  expect((await admin.delete(path)).status).toBe(404);
});

test('an edit keeps a secret that is left out, and clears one that is null', async () => {
  const { id } = (await create('edited')).body;
  const { address } = device.profile;
  const edit = async (secrets?: object) =>
    (await admin.put(`/api/agents/${id}`, { name: 'Edited', address, secrets })).body;

  const both = ['readCommunity', 'writeCommunity'];
  expect((await edit({ writeCommunity: 'private' })).storedSecrets).toEqual(both);
  expect((await edit()).storedSecrets).toEqual(both);
  expect((await edit({ writeCommunity: null })).storedSecrets).toEqual(['readCommunity']);
  expect((await edit({ readCommunity: null })).error.fields).toEqual({
    'secrets.readCommunity': 'Enter the read community.',
  });
  expect(await check({ agentId: id })).toMatchObject({ ok: true, sysName: 'switch-1' });
});

const USER = {
  version: '3',
  securityName: 'u',
  securityLevel: 'authNoPriv',
  secrets: { authPassphrase: 'long enough' },
};

test.each([
  [{ address: 'two words' }, ['address']],
  [{ address: '127.0.0.1:70000', secrets: {} }, ['address', 'secrets.readCommunity']],
  [{ version: '3' }, ['securityName', 'secrets.authPassphrase', 'secrets.privPassphrase']],
  [{ version: '3', securityName: 'u', securityLevel: 'authNoPriv' }, ['secrets.authPassphrase']],
  [{ version: '3', securityName: 'é'.repeat(17), securityLevel: 'noAuthNoPriv' }, ['securityName']],
  [{ retries: -1, secrets: { authPassphrase: 'short' } }, ['retries', 'secrets.authPassphrase']],
  [{ engineId: '0x800', contextEngineId: '00'.repeat(33) }, ['engineId', 'contextEngineId']],
  [{ ...USER, engineBoots: 1 }, ['engineTime']],
  [{ ...USER, authKeyForm: 'master' }, ['secrets.authKey']],
  [{ ...USER, authKeyForm: 'localised', secrets: { authKey: 'abcd' } }, ['secrets.authKey']],
  [{ sourceAddress: 'eth0' }, ['sourceAddress']],
  [{ address: 'ipx:00D0B7AAE308' }, ['address']],
  [{ address: 'tls:127.0.0.1', tlsCertificate: 'hello' }, ['tlsCertificate']],
  [{ address: 'tls:127.0.0.1', tlsPeerFingerprint: 'ab:cd' }, ['tlsPeerFingerprint']],
  [{ address: 'ssh:127.0.0.1' }, ['sshUser', 'secrets.sshPrivateKey']],
  [
    { address: 'ssh:ops@127.0.0.1', secrets: { sshPrivateKey: 'hello' } },
    ['secrets.sshPrivateKey'],
  ],
  [
    { address: 'ssh:ops:word@127.0.0.1', sshLogin: 'password', secrets: { sshPassword: 'word' } },
    ['address'],
  ],
])('%j is refused for %j', async (changes, fields) => {
  const { status, body } = await create('refused', changes);
  expect([status, Object.keys(body.error.fields)]).toEqual([400, fields]);
});

test('a community in the address is used, and is never given back', async () => {
  const { address, secrets } = device.profile;
  const given = { address: `udp::${secrets.readCommunity}@${address}`, secrets: {} };
  const { body } = await create('bsnmp', given);
  expect(body).toMatchObject({ address: `udp::${address}`, storedSecrets: ['readCommunity'] });
  expect((await check({ agentId: body.id })).ok).toBe(true);
  const twice = await create('twice', { ...given, secrets: { readCommunity: 'another' } });
  expect(twice.body.error.fields.address).toMatch(/different community/);
});

test.each([
  '0x80001F880A',
  '80:00:1f:88:0a',
  ' 80 00 1F 88\n0A ',
  '0x80, 0x00, 0x1f, 0x88, 0x0a',
  '80:0:1f:88:a',
])('the engine ID %j is read as hex', async (engineId) => {
  expect((await create(JSON.stringify(engineId), { engineId })).body.engineId).toBe('80001f880a');
});

test('the faults of a device are counted, outlive a restart, and can be cleared', async () => {
  const quirky = closing(await startQuirkyDevice());
  const { id } = (
    await create('quirky', { address: quirky.address, secrets: { readCommunity: 'public' } })
  ).body;
  const path = `/api/agents/${id}/quirks`;
  await check({ agentId: id });
  await server.restart();
  expect((await admin.get(path)).body.quirks).toMatchObject([{ code: 'trailing-bytes', count: 2 }]);

  expect((await admin.delete(path)).status).toBe(204);
  const elsewhere = await create('sound');
  await check({
    agentId: elsewhere.body.id,
    agent: { name: 'typed', address: quirky.address, secrets: { readCommunity: 'public' } },
  });
  for (const agent of [id, elsewhere.body.id, 'demo']) {
    expect((await admin.get(`/api/agents/${agent}/quirks`)).body).toEqual({ quirks: [] });
  }
  expect((await admin.get('/api/agents/none/quirks')).status).toBe(404);
});

test('names are unique in any case', async () => {
  await create('Édge');
  const { id } = (await create('other')).body;
  for (const name of ['éDGE', 'demo']) {
    const renamed = await admin.put(`/api/agents/${id}`, { ...device.profile, name });
    for (const { body } of [await create(name), renamed]) {
      expect(body.error.fields).toEqual({ name: 'Another agent has this name.' });
    }
  }
});

test('a duplicate has a free name and working secrets of its own', async () => {
  const { id } = (await create('spine')).body;
  const duplicate = async (of: string) => (await admin.post(`/api/agents/${of}/duplicate`)).body;
  const first = await duplicate(id);
  const second = await duplicate(first.id);
  expect([first.name, second.name]).toEqual(['spine copy', 'spine copy 2']);
  await admin.delete(`/api/agents/${id}`);
  expect((await check({ agentId: second.id })).ok).toBe(true);
  expect((await duplicate((await create('n'.repeat(100))).body.id)).name).toMatch(/^n{88} copy$/);
});

test('a test tries the settings as typed, with stored secrets where none are given', async () => {
  const { id } = (await create('tested')).body;
  const typed = { name: 'typed', address: device.profile.address };
  expect(await check({ agentId: id, agent: typed })).toEqual({
    ok: true,
    steps: ['name', 'reachability', 'authentication', 'read'].map((step) =>
      expect.objectContaining({ step, outcome: 'passed' }),
    ),
    canTryAlgorithms: false,
    roundTripMs: expect.any(Number),
    sysName: 'switch-1',
    sysDescr: 'A scripted switch',
  });
  const wrong = { ...typed, timeoutMs: 20, retries: 0, secrets: { readCommunity: 'wrong' } };
  expect(await check({ agentId: id, agent: wrong })).toMatchObject({
    ok: false,
    problem: { code: 'timeout' },
  });
  expect((await check({})).error.code).toBe('invalid-input');
});
