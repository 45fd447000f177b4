import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { CHUNK_ROWS } from '@/server/services/runs/run-writer';
import { RunStore } from '@/server/store/runs/runs';
import { closing, closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startReplay } from '@/test/replay';
import { IF_DESCR } from '@/test/scripted-agent';
import { inform, ON_LOOPBACK } from '@/test/traps';
import { eventually, until } from '@/test/waiting';
import { startWatchedDevice } from '@/test/watched-device';

// As rows it is about 40 MB, which is far more than loopback's socket buffers hold.
const CHUNKS = 32;
const ROWS = CHUNKS * CHUNK_ROWS;
const value = { type: 'OctetString', value: Buffer.alloc(600, 'a') } as const;

const varbinds = Array.from({ length: ROWS }, (_, at) => ({ oid: [...IF_DESCR, at + 1], value }));
const wordy = closingAfterAll(await startReplay(varbinds, { maxMessageBytes: 60_000 }));
const { server, admin } = await consoleForFile({
  trapListen: ON_LOOPBACK,
  limits: { secondMs: 20 },
});
const { id: runId } = await admin.startRun({
  agentId: await admin.addAgent({
    address: `127.0.0.1:${wordy.port}`,
    gentle: true,
    secrets: { readCommunity: 'public' },
  }),
  operation: 'walk',
  oids: ['ifDescr'],
  maxRepetitions: 64,
});
await admin.waitForRun(runId);

/** Gives a function that waits until the server has stopped reading chunks, and counts them. */
function watchReads() {
  const reads = vi.spyOn(RunStore.prototype, 'readChunk');
  onTestFinished(() => reads.mockRestore());
  return async () => {
    let count;
    do {
      count = reads.mock.calls.length;
      // That nothing more is read shows only with time. Too short a wait cannot fail a test.
      await setTimeout(200);
    } while (count === 0 || count !== reads.mock.calls.length);
    return count;
  };
}

test('a stream waits for a reader that stops reading, and then gives it every row in order', async () => {
  const settledReads = watchReads();
  const tab = await admin.connect();
  tab.socket.pause();
  tab.send({ type: 'stream', id: 'all', runId });
  expect(await settledReads()).toBeLessThan(CHUNKS / 2);

  tab.socket.resume();
  await until(() => tab.batches().at(-1)?.done);
  const positions = tab.batches().flatMap(({ rows }) => rows.map(({ position }) => position));
  expect(positions).toEqual(Array.from({ length: ROWS }, (_, at) => at));
});

test('nothing piles up for a view whose reader has stopped, which then gets the latest window', async () => {
  const tab = await admin.connect();
  tab.socket.pause();
  for (let offset = 0; offset <= 40; offset++) {
    tab.send({ type: 'view', id: 'grid', runId, offset, limit: 1000 });
    await admin.get('/api/session');
    await admin.get(`/api/runs/${runId}`);
  }
  tab.socket.resume();
  await tab.view(({ offset }) => offset === 40);
  expect(tab.views().length).toBeLessThan(10);
});

test.each(['reads on', 'leaves'])(
  'an export waits for a reader that stops, and then %s',
  async (next) => {
    const settledReads = watchReads();
    const url = `${server.url}/api/runs/${runId}/export?format=json`;
    // A connection that has carried a whole export would have grown its buffers.
    const request = get(url, { headers: { Cookie: admin.cookie }, agent: false });
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    expect(await settledReads()).toBeLessThan(CHUNKS / 2);

    if (next === 'leaves') {
      request.destroy();
      expect(await settledReads()).toBeLessThan(CHUNKS / 2);
    } else {
      expect(JSON.parse(Buffer.concat(await response.toArray()).toString()).rows).toHaveLength(
        ROWS,
      );
    }
  },
);

test('nothing piles up for a stalled tab with a table, a watch and traps, which then catches up', async () => {
  const device = closing(await startWatchedDevice({ [`${IF_DESCR.join('.')}.1`]: value }));
  const agentId = (await admin.post('/api/agents', { ...device.profile, name: 'w' })).body.id;
  const target = { type: 'watch', id: 'watch', agentId, oids: ['ifNumber'], intervalSeconds: 1 };
  const [tab, other] = [await admin.connect(), await admin.connect()];

  // These messages are too small to fill a socket in a test's time, so it only seems full.
  const held: (() => void)[] = [];
  const { send } = WebSocket.prototype;
  const sending = vi.spyOn(WebSocket.prototype, 'send');
  onTestFinished(() => sending.mockRestore());
  sending.mockImplementation(function (this: WebSocket, ...args) {
    const isToTab = args.length > 1 && String(args[0]).includes('"id":"stalled');
    if (isToTab) held.push(() => send.apply(this, args));
    else send.apply(this, args);
  });
  tab.send({ ...target, id: 'stalled watch' });
  tab.send({ type: 'traps', id: 'stalled traps' });
  tab.send({ type: 'table', id: 'stalled table', agentId, oid: 'ifTable' });
  await eventually(() => expect(held).toHaveLength(3));
  other.send(target);
  await inform(admin, 'watched');
  const polls = device.polls + 5;
  const figuresOn = ({ watched }: typeof tab) => watched().flatMap(({ data }) => data.values[0]);
  await eventually(() => expect(figuresOn(other)).toContain(polls));
  expect(held).toHaveLength(3);

  sending.mockRestore();
  for (const release of held) release();
  await eventually(() => {
    expect(figuresOn(tab)).toEqual(expect.arrayContaining([polls - 1, polls]));
    expect(tab.tableEvents().at(-1)?.event).toMatchObject({ kind: 'end', state: 'complete' });
    const summaries = admin.transcript.filter((line) => line.includes('stalled traps'));
    expect(summaries.at(-1)).not.toBe(summaries[0]);
  });
  for (const { socket } of [tab, other]) socket.close();
});
