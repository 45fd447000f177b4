import { afterEach, expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startScriptedAgent } from '@/test/scripted-agent';
import type { View } from '@/test/tab';
import { until } from '@/test/waiting';

const PORTS = 3000;

const { server, admin } = await consoleForFile();
const device = closingAfterAll(await startScriptedAgent(PORTS));
const agentId = await admin.addAgent(device.profile);
afterEach(() => void (device.fault.after = Infinity));

async function startWalk(heldAfter = Infinity) {
  device.fault.after = heldAfter;
  return (await admin.startRun({ agentId, operation: 'walk', oids: ['ifDescr'] })).id;
}
const isFinal = ({ run, scanned }: View) => run.state !== 'running' && scanned === run.count;
const values = (view?: View) => view?.rows?.map(({ value }) => value);

test('the handshake needs a sign-in and the same origin', async () => {
  await expect(server.client().connect()).rejects.toThrow('401');
  await expect(admin.connect({ Origin: 'http://elsewhere.invalid' })).rejects.toThrow('403');
  const { socket } = await admin.connect({ Origin: server.url });
  expect(socket.readyState).toBe(socket.OPEN);
});

test('rows come while the walk goes on, a full window is sent once, and the end is told', async () => {
  const runId = await startWalk(100);
  const tab = await admin.connect();
  tab.send({ type: 'view', id: 'grid', runId, limit: 3 });
  const first = await tab.view(({ rows }) => rows?.length);
  expect(first).toMatchObject({ id: 'grid', offset: 0, filter: '', run: { state: 'running' } });
  expect(values(first)).toEqual(['Port 1', 'Port 2', 'Port 3']);

  device.fault.after = Infinity;
  expect(await tab.view(isFinal)).toMatchObject({ total: PORTS, run: { state: 'complete' } });
  expect(tab.views().filter(({ rows }) => rows?.length)).toHaveLength(1);
});

test('a filtered window fills as the walk reaches its rows, in each tab that shows it', async () => {
  const runId = await startWalk(1000);
  const tabs = [await admin.connect(), await admin.connect()];
  for (const tab of tabs) tab.send({ type: 'view', id: 'grid', runId, filter: '999' });
  for (const tab of tabs) await tab.view(({ total }) => total === 1);
  device.fault.after = Infinity;
  for (const tab of tabs) {
    expect(await tab.view(isFinal)).toMatchObject({ total: 3, scanned: PORTS, filter: '999' });
    const window = values(tab.views().findLast(({ rows }) => rows));
    expect(window).toEqual(['Port 999', 'Port 1999', 'Port 2999']);
  }
});

test('a window that moves quickly ends where it was last put', async () => {
  const runId = (await admin.waitForRun(await startWalk())).id;
  const tab = await admin.connect();
  for (let offset = 0; offset <= 2000; offset += 10) {
    tab.send({ type: 'view', id: 'grid', runId, offset, limit: 1 });
  }
  expect(values(await tab.view(({ offset }) => offset === 2000))).toEqual(['Port 2001']);
  const offsets = tab.views().map(({ offset }) => offset);
  expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
});

test('a closed view hears no more, and the run outlives its socket', async () => {
  const runId = await startWalk(100);
  const tab = await admin.connect();
  tab.send({ type: 'view', id: 'closed', runId });
  await tab.view(({ total }) => total >= 100);
  tab.send({ type: 'close', id: 'closed' });
  tab.send({ type: 'view', id: 'open', runId });
  await tab.view(({ id }) => id === 'open');
  device.fault.after = 2000;
  await tab.view(({ total }) => total >= 2000);
  expect(tab.views().filter(({ id, total }) => id === 'closed' && total >= 2000)).toEqual([]);

  tab.socket.terminate();
  device.fault.after = Infinity;
  expect(await admin.waitForRun(runId)).toMatchObject({ state: 'complete', count: PORTS });
});

test('a stream gives every row as the walk goes, and another picks up where it was dropped', async () => {
  const runId = await startWalk(700);
  const first = await admin.connect();
  first.send({ type: 'stream', id: 'all', runId });
  await until(() => first.batches().some(({ next }) => next >= 700));
  first.socket.terminate();
  await first.closed;

  const second = await admin.connect();
  second.send({ type: 'stream', id: 'all', runId, from: first.batches().at(-1)?.next });
  device.fault.after = Infinity;
  await until(() => second.batches().at(-1)?.done);
  const batches = [...first.batches(), ...second.batches()];
  expect(batches.flatMap(({ rows }) => rows.map(({ value }) => value))).toEqual(
    Array.from({ length: PORTS }, (_, at) => `Port ${at + 1}`),
  );
  expect(batches.at(-1)).toMatchObject({ next: PORTS, run: { state: 'complete' } });
  expect(batches.length).toBeLessThan(PORTS / 10);
});

test('bad messages are answered, and one past the size limit closes the socket', async () => {
  const tab = await admin.connect();
  tab.send('{');
  tab.send({ type: 'view', id: 'grid', runId: 'none', limit: LIMITS.rowsPerPage + 1 });
  await tab.error('not-json');
  expect(await tab.error('invalid-input')).toMatchObject({
    id: 'grid',
    error: { fields: { limit: expect.any(String) } },
  });
  tab.send(' '.repeat(LIMITS.socketMessageBytes + 1));
  expect(await tab.closed).toBe(1009);
});

test('a socket holds a limited number of views, and Stop reaches them', async () => {
  const runId = await startWalk(0);
  const tab = await admin.connect();
  for (let id = 0; id <= LIMITS.viewsPerSocket; id++) {
    tab.send({ type: 'view', id: `${id}`, runId });
  }
  expect(await tab.error('too-many-views')).toMatchObject({ id: `${LIMITS.viewsPerSocket}` });
  await admin.post(`/api/runs/${runId}/stop`);
  expect((await tab.view(isFinal)).run.state).toBe('stopped');
});

test('sockets are told when the server stops', async () => {
  const tab = await admin.connect();
  await server.restart();
  expect(await tab.closed).toBe(1001);
});
