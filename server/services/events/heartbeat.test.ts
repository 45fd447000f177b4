import { expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '@/server/store/store';
import { scratchDirectory } from '@/test/keeping';
import { createLog } from '../log';
import { Heartbeat } from './heartbeat';

test('a chore that keeps failing is logged, and does not hold up the others', async () => {
  const store = await openStore({ dataDir: scratchDirectory() });
  const lines: string[] = [];
  const log = createLog('error', { write: (line) => lines.push(line) });
  const heartbeat = new Heartbeat({ store: store.replicas, replicaId: 'a', log });
  onTestFinished(() => heartbeat.close().then(store.close));
  const later = vi.fn(() => Promise.resolve());
  heartbeat.afterEachBeat(() => Promise.reject(new Error('broken chore')));
  heartbeat.afterEachBeat(later);

  await heartbeat.open();
  expect(later).toHaveBeenCalled();
  expect(lines[0]).toContain('broken chore');
});
