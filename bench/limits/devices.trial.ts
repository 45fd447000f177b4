import { expect } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { compareOids, formatOid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects, type Objects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { closing } from '@/test/closing';
import { loopbackSocket } from '@/test/ports';
import { IF_DESCR } from '@/test/scripted-agent';
import { EXAMPLE, exampleTable } from '@/test/snmp';
import { type Capped, useCappedServer } from '@/test/capped-server';
import { inTurn, times } from './times';

const trial = useCappedServer();

const portOf = (index: number): Varbind => ({
  oid: [...IF_DESCR, index],
  value: { type: 'Integer', value: 1 },
});

/** Its ifDescr has a row at every number. */
const ENDLESS: Objects = {
  get: () => ({ type: 'noSuchObject' }),
  after(oid) {
    const isPast = compareOids(oid.slice(0, IF_DESCR.length), IF_DESCR) > 0;
    let index = compareOids(oid, IF_DESCR) < 0 ? 0 : (oid[IF_DESCR.length] ?? 0);
    return () => (isPast || index >= 2 ** 31 ? undefined : portOf(++index));
  },
};

/** Without objects, it never answers. */
async function addDevice({ add }: Capped, objects?: Objects, more = {}): Promise<string> {
  const port = objects
    ? closing(await listenUdp(createResponder(objects, { community: 'public' }))).port
    : closing(await loopbackSocket()).address().port;
  const address = `127.0.0.1:${port}`;
  const secrets = { readCommunity: 'public' };
  return add('/api/agents', { name: address, address, secrets, timeoutMs: 120_000, ...more });
}

trial('runVarbinds: an endless walk ends, and keeps its rows', async (on) => {
  const agentId = await addDevice(on, ENDLESS);
  const id = await on.add('/api/runs', { agentId, operation: 'walk', oids: ['ifDescr'] });
  const runOf = async () => (await on.admin.get(`/api/runs/${id}`)).body;
  await expect.poll(async () => (await runOf()).state).not.toBe('running');
  const { count, problem } = await runOf();
  expect([count, problem?.code]).toEqual([LIMITS.runVarbinds, 'run-too-large']);
});

trial('tableCells: an endless table ends', async (on) => {
  const body = { agentId: await addDevice(on, ENDLESS), oid: 'ifTable', columns: ['ifDescr'] };
  const response = await fetch(`${on.url}/api/tables/reads`, {
    method: 'POST',
    headers: { Cookie: on.admin.cookie, 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  let tail = '';
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    tail = (tail + Buffer.from(chunk).toString()).slice(-1000);
  }
  expect(tail).toContain('table-too-large');
});

trial('tableColumns: a wider table is refused', async (on) => {
  const agentId = await addDevice(on, fixedObjects(exampleTable(LIMITS.tableColumns + 1, 1)));
  const oid = formatOid([...EXAMPLE, 1]);
  expect((await on.admin.post('/api/tables/reads', { agentId, oid })).text).toContain('too-wide');
});

trial('fleetTableCells, fleetJobsKept: the table is cut, and old jobs go', async (on) => {
  await addDevice(on, ENDLESS, { tags: ['endless'] });
  const ask = async (oid: string): Promise<string> => {
    const id = await on.add('/api/fleet-jobs', { tag: 'endless', oids: [oid] });
    const stateOf = async () => (await on.admin.get(`/api/fleet-jobs/${id}`)).body.state;
    await expect.poll(stateOf).not.toBe('running');
    return id;
  };
  const { body } = await on.admin.get(`/api/fleet-jobs/${await ask('ifDescr')}/answers`);
  expect(body.answers[0].rows).toHaveLength(LIMITS.fleetTableCells);
  expect(body.answers[0].problem.code).toBe('table-too-large');
  await inTurn(LIMITS.fleetJobsKept, () => ask('sysName'));
  expect((await on.admin.get('/api/fleet-jobs')).body.jobs).toHaveLength(LIMITS.fleetJobsKept);
  expect((await on.admin.get(`/api/fleet-jobs/${body.job.id}`)).status).toBe(404);
});

trial('runsPerUser, fleetJobsPerUser: one more is refused', async (on) => {
  const agentId = await addDevice(on, undefined, { tags: ['silent'] });
  for (const [limit, path, body] of [
    [LIMITS.runsPerUser, '/api/runs', { agentId, operation: 'walk', oids: ['system'] }],
    [LIMITS.fleetJobsPerUser, '/api/fleet-jobs', { tag: 'silent', oids: ['sysName'] }],
  ] as const) {
    const ids = await Promise.all(times(limit, () => on.add(path, body)));
    await on.refuses(limit, () => on.admin.post(path, body));
    for (const id of ids) await on.admin.post(`${path}/${id}/stop`);
  }
});

trial('liveWatchesPerUser: one more is refused, on any socket', async ({ admin }) => {
  const [first, second] = [await admin.connect(), await admin.connect()];
  const watch = (at: number) => ({
    type: 'watch',
    id: `${at}`,
    agentId: 'demo',
    oids: [`ifInOctets.${at + 1}`],
  });
  for (let at = 0; at < LIMITS.liveWatchesPerUser; at++) first.send(watch(at));
  const watching = () => new Set(first.watched().map(({ id }) => id)).size;
  await expect.poll(watching).toBe(LIMITS.liveWatchesPerUser);
  second.send(watch(LIMITS.liveWatchesPerUser));
  await expect.poll(() => admin.transcript.join()).toContain('too-many-live-watches');
  for (const { socket } of [first, second]) socket.close();
});

trial('savedWatches: that many are all polled, and no more taken', async (on) => {
  const device = fixedObjects(
    times(LIMITS.savedWatches + 1, (at) => portOf(at + 1)).map(({ oid }): Varbind => ({
      oid: oid.with(-2, 10),
      value: { type: 'Counter32', value: 1 },
    })),
  );
  const agentId = await addDevice(on, device);
  const watch = (at: number) => ({
    name: `w${at}`,
    agentId,
    oids: [`ifInOctets.${at + 1}`],
    intervalSeconds: 5,
  });
  await inTurn(LIMITS.savedWatches, (at) => on.add('/api/watches', watch(at)));
  await on.refuses(LIMITS.savedWatches, () =>
    on.admin.post('/api/watches', watch(LIMITS.savedWatches)),
  );
  const withRates = async () => {
    const watches: { recent: unknown[] }[] = (await on.admin.get('/api/watches')).body.watches;
    return watches.filter(({ recent }) => recent.at(-1) === 0).length;
  };
  await expect.poll(withRates, { interval: 1000 }).toBe(LIMITS.savedWatches);
});
