import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { bisect } from './bisect';
import type { Writer } from './context/transaction';

/** What an agent serves. */
export interface Objects {
  /** The instance's value, or the exception that says why it has none. */
  get(oid: Oid): Value;
  /** Gives the instances after `oid`, one for each call, and then nothing. */
  after(oid: Oid): () => Varbind | undefined;
  /** Who takes a SET of `oid`. Without one, it is notWritable. */
  writerOf?(oid: Oid): Writer | undefined;
}

/** Serves a fixed list. Of two varbinds with one OID, the first is kept. */
export function fixedObjects(unsorted: readonly Varbind[]): Objects {
  const varbinds = unsorted
    .toSorted((a, b) => compareOids(a.oid, b.oid))
    .filter((varbind, at, all) => at === 0 || compareOids(all[at - 1]!.oid, varbind.oid) !== 0);
  return sortedObjects(varbinds);
}

/** Varbinds in order, no OID twice. They may be made only when asked for. */
export interface SortedVarbinds {
  readonly length: number;
  at(position: number): Varbind | undefined;
}

export function sortedObjects(varbinds: SortedVarbinds): Objects {
  const firstAfter = (oid: Oid): number =>
    bisect(varbinds.length, (at) => compareOids(varbinds.at(at)!.oid, oid) <= 0);

  return {
    get(oid) {
      const next = firstAfter(oid);
      const before = next > 0 ? varbinds.at(next - 1) : undefined;
      if (before && compareOids(before.oid, oid) === 0) return before.value;
      // With no MIB to ask, an object is taken to exist where the OID has a sibling.
      const hasSibling = [before, varbinds.at(next)].some(
        (near) => near?.oid.length === oid.length && isWithin(near.oid, oid.slice(0, -1)),
      );
      return { type: hasSibling ? 'noSuchInstance' : 'noSuchObject' };
    },
    after(oid) {
      let position = firstAfter(oid);
      return () => varbinds.at(position++);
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

/** Serves several as one. Where two have the same instance, the earlier serves it. */
export function mergedObjects(...parts: Objects[]): Objects {
  return {
    get(oid) {
      let missing: Value = { type: 'noSuchObject' };
      for (const part of parts) {
        const value = part.get(oid);
        if (value.type === 'noSuchInstance') missing = value;
        else if (value.type !== 'noSuchObject') return value;
      }
      return missing;
    },
    after(oid) {
      const cursors = parts.map((part) => part.after(oid));
      const heads = cursors.map((next) => next());
      return () => {
        let least: Varbind | undefined;
        for (const head of heads) {
          if (head && (!least || compareOids(head.oid, least.oid) < 0)) least = head;
        }
        if (!least) return undefined;
        for (const [at, head] of heads.entries()) {
          if (head && compareOids(head.oid, least.oid) === 0) heads[at] = cursors[at]!();
        }
        return least;
      };
    },
    writerOf: (oid) => parts.map((part) => part.writerOf?.(oid)).find(Boolean),
  };
}
