import { QueryObserver } from '@tanstack/react-query';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MibdeckError, toProblem } from '@/lib/errors';
import { createQueryClient } from './query-client';
import { RequestError } from './request';

const MINUTE_MS = 60_000;

test('what failed while the database was away is asked for until it is back, and no more', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const client = createQueryClient();
  function show(name: string, code: 'database-unavailable' | 'disk-full') {
    const refusal = new RequestError(503, toProblem(new MibdeckError(code)));
    const queryFn = vi.fn<() => Promise<string>>().mockRejectedValue(refusal);
    // As for a job or a run that has ended: the query's own polling is off.
    const observer = new QueryObserver(client, {
      queryKey: [name],
      queryFn,
      refetchInterval: false,
    });
    onTestFinished(observer.subscribe(() => {}));
    return queryFn;
  }
  const interrupted = show('interrupted', 'database-unavailable');
  const refused = show('refused', 'disk-full');

  await vi.advanceTimersByTimeAsync(MINUTE_MS);
  interrupted.mockClear().mockResolvedValue('rows');
  await vi.advanceTimersByTimeAsync(MINUTE_MS);

  expect(client.getQueryData(['interrupted'])).toBe('rows');
  expect(interrupted).toHaveBeenCalledOnce();
  expect(refused).toHaveBeenCalledOnce();
});
