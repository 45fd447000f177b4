import type { Snapshot } from '@/lib/api/snapshots';
import { sharedArcs } from '@/lib/oid';
import { browseHref } from '../browse/browse-params';

/** The page of snapshots, with this one's details open. */
export const snapshotHref = (id: string): string => `/snapshots?${new URLSearchParams({ id })}`;

/** The earlier comes first. Either may be an agent, and either may be missing. */
export function compareHref([a, b]: readonly string[]): string {
  return a ? `/compare?${new URLSearchParams({ a, ...(b && { b }) })}` : '/compare';
}

/** Browse, aimed at the subtree that holds the whole snapshot. */
export function browseSnapshotHref({ id, roots, firstOid, lastOid }: Snapshot): string {
  if (roots.length === 1) return browseHref({ agent: id, oid: roots[0] });
  const first = firstOid.split('.').map(Number);
  const shared = sharedArcs(first, lastOid.split('.').map(Number));
  return browseHref({ agent: id, oid: first.slice(0, Math.max(1, shared)).join('.') });
}
