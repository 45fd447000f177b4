import { expect, test } from 'vitest';
import type { Run } from '@/lib/api/runs';
import { describeOnBoth } from '@/test/postgres';

const claim = { userId: 'user', replicaId: 'a', limit: 3 };
const problem = { code: 'run-interrupted', message: 'Lost.' };
const runOf = (id: string, changes: Partial<Run> = {}): Run => ({
  id,
  state: 'running',
  agentId: 'a',
  agentName: 'A',
  operation: 'walk',
  oids: ['1.3'],
  startedBy: 'admin',
  startedAt: '2020-01-01T00:00:00.000Z',
  count: 0,
  elapsedMs: 0,
  ...changes,
});
const refusals = async (attempts: Promise<unknown>[]) =>
  (await Promise.allSettled(attempts)).flatMap((each) =>
    each.status === 'rejected' ? [each.reason.code] : [],
  );

describeOnBoth((open, kind) => {
  test('old runs go with their chunks, while new and running ones stay', async () => {
    const { runs } = await open();
    const chunks = Array.from({ length: 250 }, (_, n) => ({ number: n, varbinds: Buffer.of(n) }));
    const kept = [
      runOf('going'),
      runOf('new', { state: 'complete', startedAt: '2022-01-01T00:00:00.000Z' }),
    ];
    for (const run of [runOf('old', { state: 'complete' }), ...kept]) {
      await runs.insert(run, claim);
      await runs.saveProgress(run, chunks, 'a');
    }
    await runs.deleteStartedBefore(new Date('2021-01-01'));

    expect(await runs.find('old')).toBeUndefined();
    expect(await runs.readChunk('old', 249)).toBeUndefined();
    for (const run of kept) {
      expect(await runs.find(run.id)).toEqual(run);
      expect(await runs.readChunk(run.id, 249)).toEqual(Buffer.of(249));
    }
  });

  test('starts at once keep to the limit, and one of many resumptions wins', async () => {
    const { runs } = await open();
    const starts = [...'12345'].map((id) => runs.insert(runOf(id), { ...claim, replicaId: id }));
    expect(await refusals(starts)).toEqual(['too-many-runs', 'too-many-runs']);

    const ended = runOf('ended', { state: 'stopped' });
    await runs.insert(ended, claim);
    const resumed = runOf('ended', { resumedAt: '2020-01-02T00:00:00.000Z' });
    const resumptions = [...'xyz'].map((userId) =>
      runs.saveResumed(resumed, ended, { ...claim, userId }),
    );
    expect(await refusals(resumptions)).toEqual(['still-running', 'still-running']);
  });

  test('only the runs of a lost replica are failed, and it can write to them no more', async () => {
    const { runs, replicas } = await open();
    for (const replicaId of ['a', 'b']) {
      await replicas.beat(replicaId);
      await runs.insert(runOf(`on ${replicaId}`), { ...claim, replicaId });
    }
    const fail = () => runs.failAbandoned(problem, { replicaId: 'a', ids: [] });
    await replicas.forgetSilent('a', 60_000);
    expect(await fail()).toEqual(kind === 'sqlite' ? ['on b'] : []);
    await replicas.forgetSilent('a', -1000);
    await fail();

    const late = runs.saveProgress(runOf('on b'), [{ number: 0, varbinds: Buffer.of(1) }], 'b');
    await expect(late).rejects.toMatchObject({ code: 'run-interrupted' });
    expect(await runs.readChunk('on b', 0)).toBeUndefined();
    expect(await runs.find('on b')).toMatchObject({ state: 'failed', problem });
    expect(await runs.find('on a')).toMatchObject({ state: 'running' });
    expect(await runs.failAbandoned(problem, { replicaId: 'a', ids: ['on a'] })).toEqual(['on a']);
  });
});
