import { expect, onTestFinished, test, vi } from 'vitest';
import { closing } from '@/test/closing';
import { startConsole } from '@/test/console';
import { uploadWalk } from '@/test/snapshots';
import { SnapshotReader } from './reader';

const SYS_NAME = [1, 3, 6, 1, 2, 1, 1, 5, 0];

test('nothing of a deleted snapshot stays in memory', async () => {
  const providers = vi.spyOn(SnapshotReader.prototype, 'provider');
  onTestFinished(() => providers.mockRestore());
  const admin = await closing(await startConsole({ demo: false })).signIn();
  const { id } = (await uploadWalk(admin, '1.3.6.1.2.1.1.5.0|4|attic\n')).body;
  const run = await admin.startRun({ agentId: id, operation: 'walk', oids: ['system'] });
  expect(await admin.waitForRun(run.id)).toMatchObject({ state: 'complete', count: 1 });

  await admin.delete(`/api/snapshots/${id}`);
  // Only the caches could still answer.
  const provider = providers.mock.results[0]!.value;
  await expect(provider.get(SYS_NAME)).rejects.toMatchObject({ code: 'unknown-snapshot' });
  const reader = providers.mock.contexts[0] as SnapshotReader;
  expect(reader['chunks'].get(id, 0)).toBeUndefined();
});
