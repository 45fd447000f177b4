import { isWithin } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { layoutOf } from '@/lib/values/index-layout';
import { objectOf } from '@/server/mib/display/describe';
import { decodeIndex, holdsOctets } from '@/server/mib/indexes';
import type { IndexPart, Mib, MibNode } from '@/server/mib/tree';
import { fitsSyntax } from '@/server/mib/wire-types';
import type { Observer } from '@/server/snmp/observer';

/**
 * Gives a function that tells `observer` of the faults that only a MIB reveals: `wrong-type` and
 * `loose-index`. Neighbouring varbinds share an object, so it is looked up once for them all.
 */
export function watchMibFaults(
  mib: Mib,
  observer: Observer,
): (varbinds: readonly Varbind[]) => void {
  let node: MibNode | undefined;
  let index: readonly IndexPart[] | undefined;

  return (varbinds) => {
    for (const { oid, value } of varbinds) {
      if (!node?.syntax || node.children.length > 0 || !isWithin(oid, node.oid)) {
        node = objectOf(mib, oid);
        index = node?.kind === 'column' && node.index?.some(hasLength) ? node.index : undefined;
      }
      if (!node?.syntax) continue;
      if (!fitsSyntax(value, node.syntax)) {
        const detail = `${value.type} instead of ${node.syntax.base}`;
        observer.quirk?.({ code: 'wrong-type', oid, detail });
      }
      const depth = node.oid.length;
      if (index && oid.length > depth && decodeIndex(index, oid.slice(depth))?.loose) {
        observer.quirk?.({ code: 'loose-index', oid });
      }
    }
  };
}

function hasLength(part: IndexPart): boolean {
  return holdsOctets(part) || layoutOf(part) === 'counted';
}
