import { afterEach, expect, onTestFinished, test } from 'vitest';
import type { Row, RunInput } from '@/lib/api/runs';
import { closing, closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startScriptedAgent, startUnsortedAgent } from '@/test/scripted-agent';

const PORTS = 1300;
const ALL = Array.from({ length: PORTS }, (_, at) => `Port ${at + 1}`);

const { server, admin } = await consoleForFile();
const device = closingAfterAll(await startScriptedAgent(PORTS));
afterEach(() => void (device.fault.after = Infinity));

async function walkOf(profile: object = device.profile): Promise<RunInput> {
  return { agentId: await admin.addAgent(profile), operation: 'walk', oids: ['ifDescr'] };
}
async function startHeld(input: RunInput, after = 600) {
  device.fault.after = after;
  const { id } = await admin.startRun(input);
  await admin.waitForRun(id, ({ count }) => count >= after);
  return id;
}
const stop = async (id: string) => (await admin.post(`/api/runs/${id}/stop`)).body;
const resume = (id: string, body?: object) => admin.post(`/api/runs/${id}/resume`, body);
const values = async (id: string) =>
  (await admin.get(`/api/runs/${id}/export?format=json`)).body.rows.map(({ value }: Row) => value);

test.each<[string, object, (id: string) => Promise<unknown>]>([
  ['timed out', { gentle: false, timeoutMs: 300, retries: 1 }, async () => {}],
  ['was stopped', {}, stop],
  ['was cut short by a restart', {}, () => server.restart()],
])('a walk that %s is resumed into one whole run', async (_, settings, interrupt) => {
  const id = await startHeld(await walkOf({ ...device.profile, ...settings }));
  await interrupt(id);
  const ended = await admin.waitForRun(id);
  expect(ended.count).toBeLessThan(PORTS);
  // These leave the part-filled chunk in the cache, and a filter at its end.
  await admin.get(`/api/runs/${id}/rows?offset=590`);
  await admin.get(`/api/runs/${id}/rows?filter=port`);

  device.fault.after = Infinity;
  expect((await resume(id)).body).toMatchObject({ id, state: 'running', count: ended.count });
  const whole = await admin.waitForRun(id);
  expect([whole.state, whole.problem, whole.count]).toEqual(['complete', undefined, PORTS]);
  expect(whole.elapsedMs).toBeGreaterThanOrEqual(ended.elapsedMs);
  expect(await values(id)).toEqual(ALL);
  expect((await admin.get(`/api/runs/${id}/rows?filter=port`)).body.total).toBe(PORTS);
});

test("a colleague's view of a stopped walk follows it when it is resumed", async () => {
  const runId = await startHeld(await walkOf());
  await stop(runId);
  const tab = await (await server.signIn()).connect();
  tab.send({ type: 'view', id: 'grid', runId, offset: PORTS - 1 });
  await tab.view(({ run }) => run.state === 'stopped');
  device.fault.after = Infinity;
  await resume(runId);
  await tab.view(({ run }) => run.state === 'complete');
  expect(tab.views().findLast(({ rows }) => rows)?.rows).toMatchObject([{ value: ALL.at(-1) }]);
});

test('of two resumes at once one wins, and a whole walk or a get has none', async () => {
  const input = await walkOf();
  const id = await startHeld(input, 0);
  await stop(id);
  const replies = await Promise.all([resume(id), resume(id)]);
  expect(replies.map(({ body }) => body.error?.code).sort()).toEqual(['still-running', undefined]);

  const get = await admin.startRun({ ...input, operation: 'get', oids: ['ifDescr.1'] });
  expect((await stop(get.id)).state).toBe('stopped');
  device.fault.after = Infinity;
  await admin.waitForRun(id);
  expect(await values(id)).toEqual(ALL);
  for (const { status, body } of [await resume(id), await resume(get.id)]) {
    expect([status, body.error.code]).toEqual([409, 'cannot-resume']);
  }
});

test.each([
  [[1, 3, 2, 4], 'complete', undefined, [1, 3, 2, 4]],
  [[1, 3, 2, 1], 'failed', 'walk-cycle', [1, 3, 2]],
])('ports that come as %j go on unordered, each once', async (order, state, code, ports) => {
  const unsorted = closing(await startUnsortedAgent(order));
  const { id, problem } = await admin.run({ ...(await walkOf(unsorted.profile)), capture: true });
  expect(problem?.code).toBe('oid-not-increasing');
  const packets = async () => (await admin.get(`/api/runs/${id}/packets`)).body.packets;
  const before = await packets();

  await resume(id, { unordered: true });
  const run = await admin.waitForRun(id);
  expect([run.state, run.problem?.code, run.unordered]).toEqual([state, code, true]);
  expect(await values(id)).toEqual(ports.map((port) => `Port ${port}`));
  const after = await packets();
  expect(after.slice(0, before.length)).toEqual(before);
  expect(after[before.length]).toMatchObject({ number: before.length + 1, direction: 'sent' });
});

test('the list has runs that are going first, with their live count, and then the newest', async () => {
  const going = await startHeld(await walkOf());
  const older = await admin.run({ agentId: 'demo', operation: 'get', oids: ['sysName'] });
  const newer = await admin.run({ agentId: 'demo', operation: 'get', oids: ['sysDescr'] });
  const { runs } = (await admin.get('/api/runs?limit=3')).body;
  expect(runs).toMatchObject([{ id: going, state: 'running' }, { id: newer.id }, { id: older.id }]);
  expect(runs[0].count).toBeGreaterThanOrEqual(600);

  await server.restart({ limits: { runRetentionMs: 0 } });
  onTestFinished(() => server.restart());
  expect((await admin.get('/api/runs')).body.runs).toEqual([]);
});

test('a gentle profile has one request out at a time, across runs', async () => {
  const input = { ...(await walkOf({ ...device.profile, gentle: true })), capture: true };
  const held = await startHeld(input);
  const waiting = await admin.startRun({ ...input, operation: 'get', oids: ['sysName'] });
  await stop(waiting.id);
  expect((await admin.get(`/api/runs/${waiting.id}/packets`)).body.packets).toEqual([]);
  await stop(held);
});
