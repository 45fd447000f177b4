import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';

/** What an agent serves. */
export interface Objects {
  /** The instance's value, or the exception that says why it has none. */
  get(oid: Oid): Value;
  /** Gives the instances after `oid`, one for each call, and then nothing. */
  after(oid: Oid): () => Varbind | undefined;
}

/** Serves a fixed list. Of two varbinds with one OID, the first is kept. */
export function fixedObjects(unsorted: readonly Varbind[]): Objects {
  const varbinds = unsorted
    .toSorted((a, b) => compareOids(a.oid, b.oid))
    .filter((varbind, at, all) => at === 0 || compareOids(all[at - 1]!.oid, varbind.oid) !== 0);

  function firstAfter(oid: Oid): number {
    let [low, high] = [0, varbinds.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareOids(varbinds[middle]!.oid, oid) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  return {
    get(oid) {
      const next = firstAfter(oid);
      const before = varbinds[next - 1];
      if (before && compareOids(before.oid, oid) === 0) return before.value;
      // With no MIB to ask, an object is taken to exist where the OID has a sibling.
      const hasSibling = [before, varbinds[next]].some(
        (near) => near?.oid.length === oid.length && isWithin(near.oid, oid.slice(0, -1)),
      );
      return { type: hasSibling ? 'noSuchInstance' : 'noSuchObject' };
    },
    after(oid) {
      let position = firstAfter(oid);
      return () => varbinds[position++];
    },
  };
}

/** Serves a list that is made again, on demand, once it is older than `maxAgeMs`. */
export function refreshedObjects(make: () => Varbind[], maxAgeMs: number): Objects {
  let objects: Objects | undefined;
  let madeAt = 0;
  const current = (): Objects => {
    if (!objects || performance.now() - madeAt > maxAgeMs) {
      objects = fixedObjects(make());
      madeAt = performance.now();
    }
    return objects;
  };
  return { get: (oid) => current().get(oid), after: (oid) => current().after(oid) };
}
