import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Varbind } from '@/lib/value';
import { loadMib } from '@/server/mib/load';
import { VarbindLines } from '@/server/netsnmp/output';
import { Printer } from './printer';

const row = (value: number): Varbind => ({ oid: [1, 3], value: { type: 'Integer', value } });

function setUp() {
  const writes: string[] = [];
  const reader = { take: () => {} };
  const lines = new VarbindLines(loadMib({ directories: [], modules: [] }), {
    oidFormat: 'numeric',
  });
  const printer = new Printer(lines, (bytes) => {
    writes.push(Buffer.from(bytes).toString());
    return new Promise((resolve) => (reader.take = resolve));
  });
  return { printer, writes, reader };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('queued lines go out together, though no more follow', async () => {
  const { printer, writes } = setUp();
  await printer.queue([row(1)]);
  await printer.queue([row(2)]);
  expect(writes).toEqual([]);
  vi.runAllTimers();
  expect(writes).toEqual(['.1.3 = INTEGER: 1\n.1.3 = INTEGER: 2\n']);
});

test('a reader that falls behind holds up the next batch', async () => {
  const { printer, reader } = setUp();
  await printer.queue([row(1)]);
  vi.runAllTimers();
  const queued = vi.fn();
  void printer.queue([row(2)]).then(queued);
  await vi.advanceTimersByTimeAsync(1);
  expect(queued).not.toHaveBeenCalled();
  reader.take();
  await vi.advanceTimersByTimeAsync(1);
  expect(queued).toHaveBeenCalled();
});
