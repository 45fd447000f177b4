import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packetContentsSchema, packetListSchema } from '@/lib/api/packets';
import { LIMITS } from '@/lib/limits';
import { listenUdp } from '@/server/agent/listen';
import { closing } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { COMMUNITY, startScriptedAgent } from '@/test/scripted-agent';
import { SNMPD, startSnmpd } from '@/test/snmpd';

const { server, admin } = await consoleForFile({ databaseUrl: undefined });

async function start(profile: object, input: object = {}) {
  const agentId = await admin.addAgent(profile);
  const walk = { agentId, operation: 'walk' as const, oids: ['ifDescr'] };
  return (await admin.startRun({ ...walk, capture: true, ...input })).id;
}
const list = async (id: string) =>
  packetListSchema.parse((await admin.get(`/api/runs/${id}/packets`)).body);
const open = async (id: string, number: number) =>
  packetContentsSchema.parse((await admin.get(`/api/runs/${id}/packets/${number}`)).body);

const startDevice = async (ports: number) => closing(await startScriptedAgent(ports));

test('a failed run keeps its packets, with their retries, across a restart', async () => {
  const { fault, profile } = await startDevice(100);
  fault.after = 1;
  const id = await start({ ...profile, timeoutMs: 500, retries: 1 });
  expect(await admin.waitForRun(id)).toMatchObject({ state: 'failed', capture: true });
  await server.restart();

  const { packets } = await list(id);
  expect(packets.slice(0, 4)).toMatchObject([
    { direction: 'sent', pduType: 'GetBulkRequest', firstOid: 'ifDescr', varbinds: 1 },
    { direction: 'received', pduType: 'Response', replyTo: 1, id: packets[0]!.id },
    { direction: 'sent' },
    { direction: 'sent', retry: 1 },
  ]);
  expect(packets[1]!.roundTripMs).toBeCloseTo(packets[1]!.atMs! - packets[0]!.atMs!);
  expect(packets[2]!.retry).toBeUndefined();
  expect((await open(id, 2)).fields).toContainEqual(
    expect.objectContaining({ label: 'Varbind', value: 'ifDescr.1 = Port 1' }),
  );
});

test('packets can be read while the run waits, and only if they were asked for', async () => {
  const { fault, profile } = await startDevice(100);
  fault.after = 1;
  const [id, plain] = [await start(profile), await start(profile, { capture: undefined })];
  await admin.waitForRun(id, ({ count }) => count > 0);
  expect((await open(id, 1)).fields[2]).toMatchObject({ label: 'Community', masked: true });
  for (const each of [id, plain]) await admin.post(`/api/runs/${each}/stop`);
  expect((await list(id)).total).toBeGreaterThan(2);
  expect(await list(plain)).toEqual({ packets: [], total: 0 });
  expect((await admin.get(`/api/runs/${plain}/packets/1`)).status).toBe(404);
});

test('a long run keeps its first and last packets', async () => {
  const { profile } = await startDevice(600);
  const id = await start(profile, { maxRepetitions: 1 });
  await admin.waitForRun(id);
  const { packets, total } = await list(id);
  expect([packets.length, total]).toEqual([LIMITS.packets, 1202]);
  expect(packets.slice(499, 501).map(({ number }) => number)).toEqual([500, 703]);
});

test('a foreign answer that quotes the community shows it nowhere', async () => {
  const other = await listenUdp(() => Buffer.from(`ERROR no such word "${COMMUNITY}"`));
  onTestFinished(other.close);
  const secrets = { readCommunity: COMMUNITY };
  const id = await start({
    address: `127.0.0.1:${other.port}`,
    timeoutMs: 500,
    retries: 0,
    secrets,
  });
  await admin.waitForRun(id);
  expect((await list(id)).packets[1]).toMatchObject({ fault: { offset: 0 } });
  const { hex } = await open(id, 2);
  expect(Buffer.from(hex, 'hex').toString()).toMatch(/^ERROR no such word "\*+"$/);

  const files = readdirSync(server.dataDir, { withFileTypes: true }).filter((file) =>
    file.isFile(),
  );
  const stored = files.map(({ name }) => readFileSync(join(server.dataDir, name), 'latin1')).join();
  expect(stored).toContain('ERROR no such word');
  expect(stored + admin.transcript.join() + server.logLines.join()).not.toContain(COMMUNITY);
});

test.each(['AES', 'DES'])("snmpd's %s messages are shown decrypted", async (privProtocol) => {
  const { authPassphrase, privPassphrase } = SNMPD;
  const snmpd = await startSnmpd({
    config: [
      `createUser eve SHA ${authPassphrase} ${privProtocol} ${privPassphrase}`,
      'rouser eve',
    ],
  });
  onTestFinished(snmpd.close);
  const security = { securityName: 'eve', securityLevel: 'authPriv', authProtocol: 'SHA' };
  const secrets = { authPassphrase, privPassphrase };
  const id = await start(
    { address: snmpd.address, version: '3', ...security, privProtocol, secrets },
    { operation: 'get', oids: ['sysName'] },
  );
  await admin.waitForRun(id);

  const { packets } = await list(id);
  expect(packets.map(({ pduType, level, fault }) => [pduType, level, fault])).toEqual([
    ['GetRequest', 'noAuthNoPriv', undefined],
    ['Report', 'noAuthNoPriv', undefined],
    ['GetRequest', 'authPriv', undefined],
    ['Response', 'authPriv', undefined],
  ]);
  expect(packets[1]!.firstOid).toBe('usmStatsUnknownEngineIDs.0');
  const { fields, hex } = await open(id, 4);
  expect(Object.fromEntries(fields.map(({ label, value }) => [label, value]))).toMatchObject({
    'User name': 'eve',
    Digest: 'masked',
    Varbind: `sysName.0 = ${SNMPD.sysName}`,
  });
  expect(hex).toContain(`040c${'2a'.repeat(12)}`);
  expect((await admin.post('/api/packets/decode', { text: hex })).body.packets[0].fields).toEqual(
    fields,
  );
});
