import { expect, test, vi } from 'vitest';
import { MibdeckError } from '@/lib/errors';
import { createLog } from '../../log';
import { type Queued, WriteQueue } from './write-queue';

function start(write: (batch: readonly Queued[]) => Promise<void>) {
  const limits = { trapQueue: 3, trapQueueBytes: 100 };
  const queue = new WriteQueue({ write, limits, log: createLog('silent') });
  const outcomes: boolean[] = [];
  const add = (bytes = 1) => queue.add({ bytes, settle: (isStored) => outcomes.push(isStored) });
  return { queue, add, outcomes };
}

test('what there is no room for is dropped and counted, and the rest is stored', async () => {
  const { queue, add, outcomes } = start(async () => {});
  for (const bytes of [1, 200, 1, 1, 1]) add(bytes);
  expect(outcomes).toEqual([false, false]);
  await queue.close();
  expect(outcomes).toEqual([false, false, true, true, true]);
  expect(queue.counts).toEqual({ received: 5, stored: 3, dropped: 2 });
});

test('nothing is settled while the database is away, and nothing is lost', async () => {
  const seen: boolean[][] = [];
  const { queue, add, outcomes } = start(async () => {
    if (seen.push([...outcomes]) === 1) throw new MibdeckError('database-unavailable');
  });
  add();
  await vi.waitUntil(() => outcomes.length > 0, { timeout: 20_000 });
  expect(seen).toEqual([[], []]);
  expect(queue.counts).toEqual({ received: 1, stored: 1, dropped: 0 });
});

test('a stop does not wait for a database that is away', async () => {
  const { queue, add, outcomes } = start(() =>
    Promise.reject(new MibdeckError('database-unavailable')),
  );
  add();
  await queue.close();
  expect(outcomes).toEqual([false]);
});
