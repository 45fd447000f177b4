import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MibdeckError } from '@/lib/errors';
import { DAY_MS } from '@/lib/time';
import { createLog } from '../log';
import { Chore } from './chore';

test('rounds never overlap or pile up, and only a fault is logged', async () => {
  const logLines: string[] = [];
  const rounds: ((error: Error) => void)[] = [];
  const chore = new Chore({
    everyMs: DAY_MS,
    work: () => new Promise((_, fail) => rounds.push(fail)),
    failure: 'could not tidy',
    log: createLog('error', { write: (line) => logLines.push(line) }),
  });
  chore.open();
  await setImmediate();
  chore.ask();
  chore.ask();
  await setImmediate();
  expect(rounds).toHaveLength(1);

  rounds[0]!(new MibdeckError('database-unavailable'));
  await setImmediate();
  rounds[1]!(new Error('broken'));
  await chore.close();
  chore.ask();
  await setImmediate();
  expect(rounds).toHaveLength(2);
  expect(logLines).toEqual([expect.stringContaining('could not tidy')]);
});
