import { expect, test } from 'vitest';
import { MibdeckError } from '@/lib/errors';
import { createLog } from '../../log';
import { Forwarder, type ForwarderParts } from './forwarder';

async function loggedAfter(error: Error): Promise<string[]> {
  const logLines: string[] = [];
  const forwarder = new Forwarder({
    store: { rules: () => Promise.reject(error) },
    log: createLog('error', { write: (line) => logLines.push(line) }),
  } as unknown as ForwarderParts);
  await forwarder.refresh();
  return logLines;
}

test('a fault is logged, but not each try while the database is away', async () => {
  expect(await loggedAfter(new Error('broken'))).toEqual([expect.stringContaining('broken')]);
  expect(await loggedAfter(new MibdeckError('database-unavailable'))).toEqual([]);
});
