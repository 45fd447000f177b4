import { expect, test } from 'vitest';
import { trapDetailSchema } from '@/lib/api/traps';
import { encodeCommunityMessage } from '@/server/snmp/message/message';
import { varbindsOf } from '@/server/snmp/notify/notification';
import { closing } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { loopbackSocket } from '@/test/ports';
import { oid } from '@/test/snmp';
import { inform, LINK_DOWN, receiverOf, snmptrap, trapsOf, untilReceiver } from '@/test/traps';
import { until } from '@/test/waiting';

const IF_INDEX = '1.3.6.1.2.1.2.2.1.1';
const V3 = '-v3 -u sender -l authPriv -a SHA -A auth-phrase -x AES -X priv-phrase';
const TRAP_ENGINE = '-e 0x80007ed90401';

const trapListen = (['udp', 'tcp'] as const).map((transport) => ({
  transport,
  host: '127.0.0.1',
  port: 0,
}));

/** Sends a trap, and gives its entry once it is stored. */
async function trap(line: string) {
  const before = (await receiverOf(admin)).stored;
  expect((await snmptrap(line)).stderr).toBe('');
  await untilReceiver(admin, ({ stored }) => stored > before);
  const [newest] = await trapsOf(admin);
  return trapDetailSchema.parse((await admin.get(`/api/traps/${newest!.id}`)).body);
}

const { server, admin } = await consoleForFile({ trapListen });
const viewer = await server.addUser({ username: 'viewer', role: 'viewer' });
const credentialSet = await admin.create('/api/credential-sets', {
  name: 'set',
  version: '3',
  securityName: 'sender',
  secrets: { authPassphrase: 'auth-phrase', privPassphrase: 'priv-phrase' },
});
for (const profile of [
  { name: 'edge', address: '127.0.0.1:9', secrets: { readCommunity: 'edge' } },
  { name: 'secure', address: '127.0.0.1:9', credentialSetId: credentialSet.id },
  { name: 'far', address: '127.0.0.7', secrets: { readCommunity: 'far' }, sharing: 'private' },
]) {
  await admin.addAgent(profile);
}
const { listeners } = await receiverOf(admin);
const [udp = '', tcp] = listeners.map(({ transport, port }) => `${transport}:127.0.0.1:${port}`);

test("Net-SNMP's traps and informs are named, and matched to the profile whose login they use", async () => {
  const down = `${LINK_DOWN} ${IF_INDEX}.3 i 3 1.3.6.1.2.1.2.2.1.7.3 i 2`;
  expect(await trap(`-v2c -c edge ${udp} 6100 ${down}`)).toMatchObject({
    name: 'linkDown',
    module: 'IF-MIB',
    agent: { name: 'edge' },
    source: '127.0.0.1',
    description: expect.stringContaining('linkDown'),
    uptime: { ticks: 6100 },
    varbinds: [{ name: 'ifIndex' }, { name: 'ifAdminStatus', index: '3', value: 'down' }],
  });
  const secure = { agent: { name: 'secure' }, securityName: 'sender', securityLevel: 'authPriv' };
  expect(await trap(`${V3} ${TRAP_ENGINE} ${udp} 1 ${down}`)).toMatchObject(secure);
  expect(await trap(`-Ci -t 20 ${V3} ${tcp} 1 ${down}`)).toMatchObject({
    ...secure,
    kind: 'inform',
    transport: 'tcp',
    engineId: (await receiverOf(admin)).engineId,
  });
});

test('an SNMPv1 trap goes with the agent that it speaks for, and is hidden with it', async () => {
  const entry = await trap(`-v1 -c far ${udp} 1.3.6.1.4.1.32473.9 127.0.0.7 6 17 1`);
  expect(entry).toMatchObject({ oid: '1.3.6.1.4.1.32473.9.0.17', origin: '127.0.0.7' });
  expect(entry.agent?.name).toBe('far');
  const { enterprise } = (await admin.get(`/api/traps/${entry.id}`)).body;
  expect(enterprise.oid).toBe('1.3.6.1.4.1.32473.9');
  expect((await viewer.get(`/api/traps/${entry.id}`)).status).toBe(404);
  expect(await trapsOf(admin, 'source=127.0.0.7&version=1')).toMatchObject([{ id: entry.id }]);
});

test('an address without a profile is shown to those who may use the credential', async () => {
  const extra = { name: 'extra', secrets: { readCommunity: 'extra' } };
  const { id } = (await admin.post('/api/trap-credentials', extra)).body;
  const from = `--clientaddr=127.0.0.9 -v2c -c`;
  await trap(`${from} far ${udp} 1 ${LINK_DOWN}`);
  const open = await trap(`${from} extra ${udp} 1 ${LINK_DOWN}`);
  expect(await trapsOf(admin, 'agent=none')).toHaveLength(2);
  expect(await trapsOf(viewer, 'agent=none')).toMatchObject([{ id: open.id }]);

  expect((await admin.post('/api/trap-credentials', extra)).text).toContain('has this name');
  expect((await admin.post('/api/trap-credentials', { name: 'empty' })).text).toContain('Enter');
  await admin.delete(`/api/trap-credentials/${id}`);
  await receiverOf(admin);
  await snmptrap(`${from} extra ${udp} 1 ${LINK_DOWN}`);
  await snmptrap(
    `${V3.replace('auth-phrase', 'mistyped-one')} ${TRAP_ENGINE} ${udp} 1 ${LINK_DOWN}`,
  );
  expect((await untilReceiver(admin, ({ rejections }) => rejections[1])).rejections).toMatchObject([
    { reason: 'wrong-digest', count: 1 },
    { reason: 'unknown-community', count: 1, sources: [{ address: '127.0.0.9' }] },
  ]);
  expect((await receiverOf(viewer)).rejections).toMatchObject([
    { sources: [{ address: '127.0.0.1' }] },
    { count: 1, sources: [] },
  ]);
});

test("a profile at its address does not gain what came with a colleague's credential", async () => {
  const operator = await server.addUser({ username: 'neighbour', role: 'operator' });
  const secrets = { readCommunity: 'neighbour' };
  const profile = { name: 'near', address: '127.0.0.8', secrets, sharing: 'private' };
  expect((await operator.post('/api/agents', profile)).status).toBe(201);
  const speaking = `${udp} 1.3.6.1.4.1.32473.9 127.0.0.8 6 18 1`;
  const named = await trap(`--clientaddr=127.0.0.7 -v1 -c far ${speaking}`);
  const sent = await trap(`--clientaddr=127.0.0.8 -v1 -c far ${speaking}`);
  const open = await trap(`--clientaddr=127.0.0.8 -v1 -c edge ${speaking}`);
  expect([named, sent, open].map(({ agent }) => agent?.name)).toEqual(['far', undefined, 'near']);
  expect(await trapsOf(operator, 'source=127.0.0.8')).toMatchObject([{ id: open.id }]);
});

test('repeats are folded until they are acknowledged, and an open tab hears of it', async () => {
  const tab = closing((await viewer.connect()).socket);
  const heard: { latest?: string }[] = [];
  tab.on('message', (data) => heard.push(JSON.parse(String(data))));
  tab.send(JSON.stringify({ type: 'traps', id: 'rail' }));
  const flap = (port: number) =>
    inform(admin, 'edge', `${LINK_DOWN} ${IF_INDEX}.${port} i ${port}`);
  const [first, other, repeat] = [await flap(40), await flap(41), await flap(40)];
  expect(repeat).toMatchObject({ id: first.id, count: 2, firstAt: first.firstAt });
  expect(await trapsOf(admin, `after=${other.position}`)).toMatchObject([{ id: first.id }]);
  await until(() => heard.at(-1)?.latest === repeat.position);

  const seen = { filter: { search: 'ifindex.4' }, through: other.position };
  expect((await admin.post('/api/traps/acknowledge', seen)).body).toEqual({ changed: 1 });
  await admin.post('/api/traps/acknowledge', { ids: [first.id] });
  expect(await flap(40)).toMatchObject({ count: 1 });
  const undo = { ids: [other.id], acknowledged: false };
  expect((await admin.post('/api/traps/acknowledge', undo)).body).toEqual({ changed: 1 });
  expect(await trapsOf(admin, 'state=acknowledged')).toMatchObject([
    { id: first.id, count: 2, acknowledged: { by: 'admin' } },
  ]);
});

test('an inform that is sent again is answered again, and stored once', async () => {
  const socket = closing(await loopbackSocket());
  const trapOid = oid('1.3.6.1.4.1.32473.9.0.1');
  const varbinds = varbindsOf({ kind: 'inform', trapOid, uptime: 5, varbinds: [] });
  const pdu = { type: 'InformRequest', requestId: 7, errorStatus: 0, errorIndex: 0 } as const;
  const community = Buffer.from('edge');
  const message = encodeCommunityMessage({ version: '2c', community, pdu: { ...pdu, varbinds } });
  for (let tries = 0; tries < 2; tries++) {
    socket.send(message, Number(udp.split(':')[2]), '127.0.0.1');
    await new Promise((resolve) => socket.once('message', resolve));
    expect(await trapsOf(admin, `notification=${trapOid.join('.')}`)).toMatchObject([{ count: 1 }]);
  }
});

test('an export keeps text from a device as text, and a bad filter is refused', async () => {
  await inform(admin, 'edge', '1.3.6.1.6.3.1.1.5.1 1.3.6.1.2.1.1.5.0 s 100%_"a",b');
  const csv = (await admin.get('/api/traps/export?search=coldstart+100%25_')).text.trim();
  expect(csv.split('\n').slice(1)).toEqual([expect.stringContaining('"sysName.0 = 100%_""a"",b"')]);
  const { traps } = (await admin.get('/api/traps/export?format=json')).body;
  expect(traps).toHaveLength((await trapsOf(admin)).length);
  expect(await trapsOf(admin, 'search=c_ldstart')).toEqual([]);
  for (const query of ['source=nowhere', 'notification=noSuchTrap', 'from=yesterday']) {
    expect((await admin.get(`/api/traps/export?${query}`)).status, query).toBe(400);
  }
});

test("a colleague's copy of a profile, which has no secrets, adds no user", async () => {
  const operator = await server.addUser({ username: 'operator', role: 'operator' });
  const secrets = { authPassphrase: 'other-phrase', privPassphrase: 'other-phrase' };
  const profile = { name: 'copied', address: '127.0.0.8', version: '3', securityName: 'sender' };
  const { id } = (await admin.post('/api/agents', { ...profile, secrets })).body;
  expect((await operator.post(`/api/agents/${id}/duplicate`)).status).toBe(201);
  expect((await receiverOf(admin)).credentials.users).toBe(2);
});

test('the engine ID outlasts a restart, boots grow, and a busy port is reported', async () => {
  const [before, kept] = [await receiverOf(admin), await trapsOf(admin)];
  const { port } = closing(await loopbackSocket()).address();
  await server.restart({ trapListen: [{ transport: 'udp', host: '127.0.0.1', port }] });
  expect(await receiverOf(admin)).toMatchObject({
    engineId: before.engineId,
    engineBoots: before.engineBoots + 1,
    listeners: [{ problem: { message: expect.stringContaining(`${port}: it is in use`) } }],
  });
  expect(await trapsOf(admin)).toEqual(kept);
});

test('only the latest are kept', async () => {
  const kept = (await trapsOf(admin)).slice(0, 2);
  await server.restart({ limits: { trapsKept: 2 } });
  await expect.poll(() => trapsOf(admin)).toEqual(kept);
});
