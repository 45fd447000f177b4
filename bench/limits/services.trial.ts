import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { DAY_MS } from '@/lib/time';
import type { ServerSettings } from '@/server/http/server';
import { CacheFolder } from '@/server/mib/cache/folder';
import { Groups } from '@/server/mib/compare/groups';
import { loadMib } from '@/server/mib/load';
import { resolveNames } from '@/server/mib/names';
import { bestMatch } from '@/server/mib/naming/best-match';
import { Places } from '@/server/services/fleet/places';
import { Capture } from '@/server/services/packets/capture';
import { probe } from '@/server/services/sweeps/probe';
import { Folding, type Occurrence } from '@/server/services/traps/receive/folding';
import { openWebhook } from '@/server/services/traps/forward/webhook';
import type { Target } from '@/server/snmp/target';
import { parseAddress } from '@/server/snmp/transport/address';
import type { TrapStore } from '@/server/store/traps/traps';
import { socketFolder } from '@/test/agentx';
import { closing } from '@/test/closing';
import { startConsole } from '@/test/console';
import { follow, startJob } from '@/test/fleet';
import { loopbackSocket } from '@/test/ports';
import { EXAMPLE } from '@/test/snmp';
import { inform, ON_LOOPBACK, trapsOf } from '@/test/traps';
import { inTurn, times } from './times';

// Ten thousand devices would need a listener on every address.
vi.mock('@/server/services/sweeps/probe');

const mib = loadMib({ directories: [], modules: 'ALL' });

async function open(settings: Partial<ServerSettings> = {}) {
  const server = closing(await startConsole(settings));
  return { server, admin: await server.signIn() };
}

function skipAhead(ms: number): void {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ms });
  onTestFinished(() => void vi.useRealTimers());
}

test('tableReadMs, fleetMs: shortened, they end the wait for a silent device', async () => {
  const { admin } = await open({ limits: { tableReadMs: 300, fleetMs: 300 } });
  const address = `127.0.0.1:${closing(await loopbackSocket()).address().port}`;
  const profile = { name: 'a', address, tags: ['a'], secrets: { readCommunity: 'a' } };
  const { id: agentId } = (await admin.post('/api/agents', { ...profile, timeoutMs: 120_000 }))
    .body;
  const read = await admin.post('/api/tables/reads', { agentId, oid: 'ifTable' });
  expect(read.text).toContain('table-too-slow');
  const { job } = await follow(admin, (await startJob(admin, 'a', 'sysName')).id);
  expect(job.problem?.code).toBe('fleet-too-slow');
});

test('resetLinkMs, unsavedAgentDays, trapDays: each is gone after its time', async () => {
  const { server, admin } = await open({ trapListen: ON_LOOPBACK });
  const person = await server.addUser({ username: 'person', role: 'viewer' });
  const { token } = (await admin.post(`/api/people/${person.user.id}/reset`)).body;
  const command = 'snmpget -v2c -c a 127.0.0.1:9 sysName.0';
  const { agentId } = (await admin.post('/api/commands', { command })).body;
  await admin.post('/api/trap-credentials', { name: 'a', secrets: { readCommunity: 'a' } });
  await inform(admin, 'a');
  expect((await admin.get(`/api/agents/${agentId}`)).status).toBe(200);

  skipAhead(LIMITS.resetLinkMs + 1);
  const reset = await server
    .client()
    .post('/api/join/reset', { token, password: 'a new password' });
  expect(reset.status).toBe(403);
  skipAhead(LIMITS.unsavedAgentDays * DAY_MS);
  await server.restart();
  const later = await server.signIn();
  expect((await later.get(`/api/agents/${agentId}`)).status).toBe(404);
  expect(await trapsOf(later)).toHaveLength(1);
  skipAhead((LIMITS.trapDays - LIMITS.unsavedAgentDays) * DAY_MS);
  await server.restart();
  const last = await server.signIn();
  await expect.poll(() => trapsOf(last)).toEqual([]);
});

test('sweepAnswers, sweepInFlight, sweepsKept: a crowded network is swept so far', async () => {
  let [awaited, most] = [0, 0];
  vi.mocked(probe).mockImplementation(async () => {
    most = Math.max(most, ++awaited);
    await setTimeout(10);
    awaited--;
    return { name: 'a', description: 'a', credentialSet: null };
  });
  const { admin } = await open();
  const set = await admin.post('/api/credential-sets', {
    name: 'a',
    secrets: { readCommunity: 'a' },
  });
  const sweep = async (range: string) => {
    await admin.post('/api/sweeps', {
      range,
      credentialSetIds: [set.body.id],
      rate: LIMITS.sweepRate,
    });
    const list = async () => (await admin.get('/api/sweeps')).body.sweeps;
    await expect.poll(async () => (await list())[0].state).not.toBe('running');
    return list();
  };
  expect(await sweep('127.77.0.0/16')).toMatchObject([
    { found: LIMITS.sweepAnswers, problem: { code: 'too-many-sweep-answers' } },
  ]);
  expect(most).toBe(LIMITS.sweepInFlight);
  await inTurn(LIMITS.sweepsKept, () => sweep('127.77.0.1'));
  expect(await sweep('127.77.0.1')).toHaveLength(LIMITS.sweepsKept);
});

test('webhookMs: a silent one is given up', async () => {
  const silent = closing(createServer((socket) => socket.resume()));
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  const url = new URL(`http://127.0.0.1:${(silent.address() as AddressInfo).port}`);
  const webhook = closing(await openWebhook(url, {}, async () => {}));
  await expect(webhook.post({}, new AbortController().signal)).rejects.toThrow('within 10 seconds');
});

test('trapFoldMs, trapsFoldedAtOnce: a repeat beyond either is a new entry', async () => {
  const store = { unacknowledgedOf: async (ids: string[]) => new Set(ids), save: async () => {} };
  const folding = new Folding(store as unknown as TrapStore);
  const trap = (kind: number, at: number): Occurrence => ({
    arrival: {
      at,
      kind: 'trap',
      version: '2c',
      transport: 'udp',
      source: '127.0.0.1',
      sourcePort: 1,
      trapOid: [...EXAMPLE, kind],
      uptime: 0,
      varbinds: [],
    },
    position: `${kind} ${at}`,
    packed: new Uint8Array(),
    isOpen: true,
  });
  await folding.save(
    mib,
    times(LIMITS.trapsFoldedAtOnce + 1, (kind) => trap(kind, 0)),
  );
  const again = [trap(0, 1), trap(1, LIMITS.trapFoldMs), trap(2, LIMITS.trapFoldMs + 1)];
  expect((await folding.save(mib, again)).map(({ isRepeat }) => isRepeat)).toEqual([
    false,
    true,
    false,
  ]);
});

test('fleetSessions, fleetDtlsSessions: more wait their turn', async () => {
  for (const [address, limit] of [
    ['127.0.0.1', LIMITS.fleetSessions],
    ['dtlsudp:127.0.0.1', LIMITS.fleetDtlsSessions],
  ] as const) {
    const places = new Places(LIMITS.fleetSessions);
    const target = { endpoint: parseAddress(address) } as Target;
    const work = vi.fn(() => new Promise(() => {}));
    times(2 * limit, () => places.inTurn(target, new AbortController().signal, work));
    await setImmediate();
    expect(work).toHaveBeenCalledTimes(limit);
  }
});

test('packets, packetBytesPerRun: a run keeps its first and its last', () => {
  const kept = (count: number, size: number): number[] => {
    const capture = new Capture(mib, [], [], 0);
    const bytes = Buffer.alloc(size, 0xff);
    times(count, () => capture.add({ direction: 'sent', peer: 'a', at: 0, bytes }));
    return capture.read().map(({ summary }) => summary.number);
  };
  expect(kept(10 * LIMITS.packets, 10)).toHaveLength(LIMITS.packets);
  expect(kept(100, LIMITS.packetBytesPerRun / 4)).toEqual([1, 2, 99, 100]);
});

test('comparedGroups: unnamed branches beyond it are joined', () => {
  const groups = new Groups(mib);
  times(50 * LIMITS.comparedGroups, (at) => groups.numberOf([...EXAMPLE, at, 1, 1]));
  expect(groups.all).toHaveLength(LIMITS.comparedGroups + 1);
});

test('namePatternSize: a longer one is refused, written out or not', () => {
  expect(() => bestMatch(mib, 'a'.repeat(LIMITS.namePatternSize + 1))).toThrow('256 characters');
  expect(() => bestMatch(mib, 'a{1000}')).toThrow('256 steps');
});

test('patternsPerRequest: one more is refused', () => {
  const patterns = Array<string>(LIMITS.patternsPerRequest).fill('sys.*name');
  expect(resolveNames(mib, patterns)).toHaveLength(patterns.length);
  expect(() => resolveNames(mib, [...patterns, 'sys.*'])).toThrow('at most 8 patterns');
});

test('mibCacheBytes: the oldest go', () => {
  const folder = socketFolder();
  const cache = new CacheFolder(folder);
  times(5, (key) => cache.write(key, Buffer.alloc(LIMITS.mibCacheBytes / 4)));
  expect(readdirSync(folder)).toHaveLength(3);
});

test('snapshotBytes: lowered, one that passes it is not kept, until another is deleted', async () => {
  const { admin } = await open({ limits: { snapshotBytes: 1500 } });
  const upload = () =>
    admin.post('/api/snapshots/upload?name=a', new Blob([`1.3.6|4|${'a'.repeat(1000)}`]));
  const { id } = (await upload()).body;
  expect(await upload()).toMatchObject({
    status: 409,
    body: { error: { code: 'snapshots-full' } },
  });
  expect((await admin.get('/api/snapshots')).body.snapshots).toMatchObject([{ id }]);
  await admin.delete(`/api/snapshots/${id}`);
  expect((await upload()).status).toBe(201);
});
