import { beforeAll, expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import type { Store } from '@/server/store/store';
import { describeOnBoth } from '@/test/postgres';
import { History } from './history';
import type { Sample } from './samples';

const START = Math.floor(Date.now() / 1e5) * 1e5 - 1e7;
const ALL = { from: 0, to: Date.now() };

function sample(second: number, figures: Record<string, number>): Sample {
  const series = Object.keys(figures).map((oid) => {
    return { oid, name: oid, label: '', isRate: false, unit: '' };
  });
  const at = START + second * 1000;
  return {
    at,
    series,
    figures: Float64Array.from(Object.values(figures)),
    follows: true,
    restarted: false,
  };
}

describeOnBoth((open) => {
  let stores: Store;
  beforeAll(async () => void (stores = await open()));

  test('history keeps series that come and go, thins them, and stays within its limits', async () => {
    const store = stores.watches;
    const texts = {
      name: 'w',
      agentId: 'a',
      agentName: 'a',
      oids: '[]',
      userId: 'u',
      savedBy: 'u',
    };
    const empty = { series: '[]', recent: '[]', polledAt: 0, problem: null, paused: 0 };
    const record = { id: 'w', ...texts, ...empty, savedAt: '', intervalSeconds: 1 };
    expect(await store.insert(record, 1)).toBe(true);
    expect(await store.insert({ ...record, id: 'second' }, 1)).toBe(false);
    const history = new History(store, LIMITS);
    const chart = async (points = 2000) =>
      history.chart((await store.find('w'))!, 1000, ALL, points);

    const first = [sample(0, { a: 1 }), sample(1, { b: -2.5 }), sample(2, { b: 3, a: 4 })];
    await Promise.all([history.append('w', first), history.append('w', first.slice(0, 2))]);
    expect((await chart()).values).toEqual([
      [1, null, 4],
      [null, -2.5, 3],
    ]);

    await history.append(
      'w',
      Array.from({ length: 1197 }, (_, at) => sample(at + 3, { a: at + 3 })),
    );
    const thinned = await chart(13);
    expect(thinned.stepSeconds).toBe(100);
    expect(thinned.values[0]!.slice(1)).toEqual(
      Array.from({ length: 11 }, (_, at) => 149.5 + at * 100),
    );

    const trimmed = async (limits: object) => {
      await new History(store, { ...LIMITS, ...limits }).trim((await store.find('w'))!);
      return (await chart()).values[0];
    };
    expect(await trimmed({})).toHaveLength(1200);
    expect(await trimmed({ watchPolls: 3 })).toEqual([1197, 1198, 1199]);
    expect(await trimmed({ watchFigures: 4 })).toEqual([1198, 1199]);
    expect(await trimmed({ watchDays: 0.01 })).toEqual([]);
  });

  test('a turn goes to one replica, until it has finished or is struck off', async () => {
    const { watchPolls, replicas } = stores;
    await Promise.all([replicas.beat('A'), replicas.beat('B')]);
    expect(await watchPolls.claim('k', 'A', 100, 90)).toBe(true);
    expect(await watchPolls.claim('k', 'B', 120, 110)).toBe(false);
    await watchPolls.finish('k', 'A', '{}');
    expect(await watchPolls.claim('k', 'B', 105, 95)).toBe(false);
    expect(await watchPolls.claim('k', 'B', 120, 110)).toBe(true);
    await replicas.leave('B');
    expect(await watchPolls.claim('k', 'A', 140, 130)).toBe(true);
  });
});
