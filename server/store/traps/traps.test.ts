import { expect, test } from 'vitest';
import { describeOnBoth } from '@/test/postgres';
import type { Viewer } from '../sharing';
import type { TrapStore } from './traps';
import type { TrapSelection } from './selection';
import { FOR_ADMINS, FOR_EVERYONE, type TrapRecord } from './tables';

const ADMIN: Viewer = { id: 'a', role: 'admin', teams: [] };
const VIEWER: Viewer = { id: 'v', role: 'viewer', teams: [] };
const COUNT = 2700;

const key = (at: number) => at.toString(16).padStart(8, '0');
const record = (at: number): TrapRecord => ({
  id: key(at),
  position: key(at),
  count: 1,
  kind: 'trap',
  version: '2c',
  origin: null,
  agentId: at % 100 === 0 ? FOR_EVERYONE : FOR_ADMINS,
  source: `192.0.2.${at % 2}`,
  oid: `1.3.${at % 11}.`,
  words: `number ${at};`,
  details: '{}',
  varbinds: Buffer.of(0x30, 0),
  acknowledgedAt: null,
  acknowledgedBy: null,
});

async function idsOf(traps: TrapStore, viewer: Viewer, selection: TrapSelection) {
  const ids: number[] = [];
  for await (const stretch of traps.stretches(viewer, selection)) {
    ids.push(...(await traps.read(stretch, COUNT)).map(({ id }) => parseInt(id, 16)));
  }
  return ids;
}

describeOnBoth((open, kind) => {
  test('notifications are found across stretches, folded, acknowledged and pruned', async () => {
    const { traps } = await open();
    const all = Array.from({ length: COUNT }, (_, at) => at);
    for (let at = 0; at < COUNT; at += 300) {
      await traps.save(all.slice(at, at + 300).map(record), at === 0);
    }
    const newest = all.toReversed();
    expect(await idsOf(traps, ADMIN, {})).toEqual(newest);
    expect(await idsOf(traps, VIEWER, { agent: 'none' })).toEqual(
      newest.filter((at) => at % 100 === 0),
    );
    expect(await idsOf(traps, ADMIN, { subtree: '1.3.1', source: '192.0.2.0' })).toEqual(
      newest.filter((at) => at % 22 === 12),
    );
    expect(await idsOf(traps, ADMIN, { words: [['number'], [' 5;', ' 2600;']] })).toEqual([
      2600, 5,
    ]);
    expect(await idsOf(traps, VIEWER, { below: key(2501) })).toHaveLength(26);
    expect(await traps.latest(VIEWER)).toBe(key(2600));

    const change = { acknowledgedAt: 'now', acknowledgedBy: 'v' };
    const some = traps.byIds(VIEWER, [key(0), key(1), key(100)]);
    expect([await traps.acknowledge(some, change), await traps.acknowledge(some, change)]).toEqual([
      2, 0,
    ]);
    expect(await traps.unacknowledgedOf([key(0), key(1)])).toEqual(new Set([key(1)]));
    expect(await traps.countUnacknowledged(VIEWER, 1000)).toBe(25);
    expect(await traps.countUnacknowledged(ADMIN, 1000)).toBe(1000);

    await traps.save([{ ...record(0), position: key(COUNT), count: 2 }], false);
    const [moved] = await traps.read(traps.byIds(ADMIN, [key(0)]), 1);
    expect(moved).toMatchObject({ count: 2, acknowledgedAt: null });
    const surplus = (await traps.positionAfter(2, async () => {}))!;
    while (await traps.deleteThrough(surplus));
    expect(await idsOf(traps, ADMIN, {})).toEqual([0, COUNT - 1]);
  });

  test('a start counts as a boot, unless it joins a replica', async () => {
    const { receiver, replicas } = await open();
    expect(await receiver.boot('aa', 'one')).toMatchObject({ id: 'aa', boots: 1 });
    expect(await receiver.boot('bb', 'two')).toMatchObject({ id: 'aa', boots: 2 });
    await replicas.beat('two');
    expect((await receiver.boot('cc', 'three')).boots).toBe(kind === 'postgres' ? 2 : 3);
  });
});
