import { expect, test } from 'vitest';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { createLog } from '../../log';
import { pack, type Parcel } from './parcel';
import { backoffMs, takeTurn } from './turn';

const NOW = 10 * LIMITS.forwardAgeMs;

/** Each delivery is named after the status that it will get. */
function turnOf(statuses: string[], failures = 0) {
  const queue = statuses.map((position) => ({
    ruleId: 'r',
    position,
    receivedAt: position === 'old' ? NOW - LIMITS.forwardAgeMs - 1 : NOW,
    parcel: pack({ deliveryId: position, varbinds: [] } as unknown as Parcel),
  }));
  const send = async ({ deliveryId }: Parcel) => {
    const status = Number(deliveryId);
    if (status >= 300) throw new MibdeckError('webhook-refused', { origin: 'there', status });
  };
  return takeTurn(queue, {
    failures,
    now: NOW,
    log: createLog('silent'),
    signal: new AbortController().signal,
    open: async () => ({ send, close() {} }),
    nextPosition: () => 'last',
  });
}

test('gives up what is too old or can never be taken, and stops at what may yet be', async () => {
  const { positions, counts, state } = await turnOf(['old', '200', '422', '429', '201'], 5);
  expect(positions).toEqual(['old', '200', '422']);
  expect(counts).toEqual({ delivered: 1, failed: 2 });
  expect(state.failures).toBe(1);
  expect(state.retryAt).toBeGreaterThanOrEqual(NOW + 1000);
});

test('lets others pass one that keeps crashing the webhook, but keeps the order in an outage', async () => {
  expect((await turnOf(['500', '200'], 2)).moved).toBeUndefined();
  expect((await turnOf(['500', '200'], 3)).moved).toEqual({ from: '500', to: 'last' });
  expect((await turnOf(['503', '200'], 3)).moved).toBeUndefined();
});

test('doubles the wait, up to its limit', () => {
  expect([1, 2, 3, 5000].map(backoffMs)).toEqual([1000, 2000, 4000, LIMITS.forwardBackoffMs]);
});
