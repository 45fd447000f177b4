import { expect, it } from 'vitest';
import { describeOnBoth } from '@/test/postgres';

const rule = { id: 'r', settings: '{}', sealedSecrets: '', revision: 1 };
const deliveries = (...positions: string[]) =>
  positions.map((position) => ({ ruleId: 'r', position, receivedAt: Date.now(), parcel: '' }));

describeOnBoth((open) => {
  it('bounds a queue, and gives it to one replica at a time', async () => {
    const { forwarding: store } = await open();
    await store.save(rule);
    await store.enqueue('r', deliveries('a', 'b', 'c', 'd'), { dropped: 2 }, 3);
    const now = Date.now();
    expect(await store.due(now)).toEqual(['r']);

    const held = (await store.hold('r', now, now + 100))!;
    expect(Number(held.dropped)).toBe(3);
    expect(await store.hold('r', now + 99, now + 200)).toBeUndefined();
    const turn = { positions: ['a'], counts: { delivered: 1 }, state: { retryAt: now + 50 } };
    await store.release(held, { ...turn, moved: { from: 'b', to: 'z' } });
    expect((await store.head('r', 9)).map(({ position }) => position)).toEqual(['c', 'z']);
    expect(await store.due(now + 49)).toEqual([]);

    // The rule is mended during a turn that fails.
    const again = (await store.hold('r', now + 50, now + 200))!;
    expect(await store.save({ ...rule, revision: 2 })).toBe(true);
    expect(await store.save({ ...rule, revision: 2 })).toBe(false);
    await store.release(again, { ...turn, state: { retryAt: now + 9999 } });
    expect(await store.due(now)).toEqual(['r']);

    await store.delete('r');
    await store.enqueue('r', deliveries('e'), {}, 3);
    expect(await store.waiting('r')).toBe(0);
  });
});
