import { compareOids, isWithin, MAX_ARC, type Oid } from '@/lib/oid';
import type { Objects } from '../objects';

export function isBlocked(oid: Oid, blocklist: readonly Oid[]): boolean {
  return blocklist.some((root) => isWithin(oid, root));
}

/** Where a search goes on from `oid`: if that is blocked, from the far end of its subtree. */
export function pastBlocked(oid: Oid, blocklist: readonly Oid[]): Oid {
  const root = blocklist.find((each) => isWithin(oid, each));
  const far = root && [...root, MAX_ARC];
  return far && compareOids(far, oid) > 0 ? far : oid;
}

/** The objects as reads see them, without the blocked subtrees. */
export function withoutBlocked(objects: Objects, blocklist: readonly Oid[]): Objects {
  if (blocklist.length === 0) return objects;
  return {
    get: (oid) => (isBlocked(oid, blocklist) ? { type: 'noSuchObject' } : objects.get(oid)),
    after(oid) {
      let next = objects.after(oid);
      return () => {
        let varbind = next();
        while (varbind && isBlocked(varbind.oid, blocklist)) {
          next = objects.after(pastBlocked(varbind.oid, blocklist));
          varbind = next();
        }
        return varbind;
      };
    },
  };
}
