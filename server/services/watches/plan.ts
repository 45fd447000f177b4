import { MibdeckError } from '@/lib/errors';
import { compareOids, type Oid } from '@/lib/oid';
import { resolveNames } from '@/server/mib/names';
import { baseTableOf, columnsOf, tableOf } from '@/server/mib/tables';
import { deepestNamedNode, type Mib, type MibNode } from '@/server/mib/tree';
import { IF_TABLE } from '../tables/interfaces';
import { nearestName } from '../tables/layout';

const IF_DISCONTINUITY = [1, 3, 6, 1, 2, 1, 31, 1, 1, 1, 19];
const NEVER_NUMBERS = ['OBJECT IDENTIFIER', 'BITS', 'IpAddress', 'NetworkAddress'];

/** One of the OIDs of a watch. */
export interface Subject {
  oid: Oid;
  name: string;
  /** The scalar or column, where a MIB defines one. */
  object: MibNode | undefined;
  /** Without a MIB, only the device can tell which it is. */
  kind: 'instance' | 'column' | 'either';
}

/** Refuses what cannot be a number, before anything is sent. Gives each OID once, in order. */
export function planWatch(mib: Mib, names: readonly string[]): Subject[] {
  return resolveNames(mib, names)
    .map((oid) => subjectOf(mib, oid))
    .sort((a, b) => compareOids(a.oid, b.oid))
    .filter(({ oid }, at, all) => at === 0 || compareOids(oid, all[at - 1]!.oid) !== 0);
}

/** The column that changes when a row's counters start afresh (RFC 2863 §3.1.5). */
export function discontinuityOf(mib: Mib, object: MibNode | undefined): Oid | undefined {
  const isCounting = object?.kind === 'column' && object.syntax?.base.startsWith('Counter');
  const table = isCounting ? tableOf(mib, object.oid) : undefined;
  if (!table) return undefined;
  if (baseTableOf(mib, table).dotted === IF_TABLE) return IF_DISCONTINUITY;
  return columnsOf(table).find(
    ({ name, syntax }) => name.includes('Discontinuity') && syntax?.base === 'TimeTicks',
  )?.oid;
}

function subjectOf(mib: Mib, oid: Oid): Subject {
  const node = deepestNamedNode(mib, oid);
  const name = nearestName(mib, oid);
  const isExact = node?.oid.length === oid.length;
  if (node?.kind !== 'scalar' && node?.kind !== 'column') {
    // A named branch with nothing under it may be an object of a MIB that is not loaded.
    if (isExact && node.children.length > 0) throw new MibdeckError('not-watchable', { name });
    return { oid, name, object: undefined, kind: 'either' };
  }
  if (NEVER_NUMBERS.includes(node.syntax?.base ?? '')) {
    throw new MibdeckError('not-watchable', { name });
  }
  if (isExact && node.kind === 'column') return { oid, name, object: node, kind: 'column' };
  return { oid: isExact ? [...oid, 0] : oid, name, object: node, kind: 'instance' };
}
