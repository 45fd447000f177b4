import { compareOids, isWithin, type Oid } from '@/lib/oid';
import { bisect } from '../bisect';
import type { Objects } from '../objects';

export interface Subtree {
  root: Oid;
  objects: Objects;
}

/** Serves subtrees that do not overlap. Unlike a merge, it stays quick with thousands. */
export function disjointObjects(unsorted: readonly Subtree[]): Objects {
  const parts = unsorted.toSorted((a, b) => compareOids(a.root, b.root));

  /** The part that holds `oid`, or else the first after it. */
  function seek(oid: Oid): number {
    return bisect(parts.length, (at) => {
      const { root } = parts[at]!;
      return compareOids(root, oid) < 0 && !isWithin(oid, root);
    });
  }

  return {
    get: (oid) => parts[seek(oid)]?.objects.get(oid) ?? { type: 'noSuchObject' },
    writerOf: (oid) => parts[seek(oid)]?.objects.writerOf?.(oid),
    after(oid) {
      let at = seek(oid);
      let next = parts[at]?.objects.after(oid);
      return () => {
        for (; next; next = parts[++at]?.objects.after(oid)) {
          const varbind = next();
          if (varbind) return varbind;
        }
        return undefined;
      };
    },
  };
}
