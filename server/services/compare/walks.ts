import type { User } from '@/lib/api/account';
import type { ComparedPair, ComparisonInput } from '@/lib/api/compare';
import { isSnapshotId, type Snapshot } from '@/lib/api/snapshots';
import { arcsOf, formatOid, sharedArcs } from '@/lib/oid';
import { objectOf } from '@/server/mib/display/describe';
import { resolveName } from '@/server/mib/names';
import type { Mib } from '@/server/mib/tree';
import type { SideParts } from './sides';

const EVERYTHING = 'iso';

/** Starts a walk for each side that is an agent, and gives what is then to be compared. */
export async function startWalks(
  { snapshots, runs, library }: SideParts,
  user: User,
  { beforeId, afterId, subtree }: ComparisonInput,
): Promise<ComparedPair> {
  // Refused now, even if both sides are snapshots and no walk would try it.
  if (subtree) resolveName(library.mib, subtree);
  const ids = [beforeId, afterId];
  const [snapshot] = await Promise.all(
    ids.filter(isSnapshotId).map((id) => snapshots.get(user, id)),
  );
  const root = subtree || (snapshot ? extentOf(library.mib, snapshot) : EVERYTHING);
  const start = async (agentId: string): Promise<string> =>
    isSnapshotId(agentId)
      ? agentId
      : (await runs.start(user, { agentId, operation: 'walk', oids: [root] })).id;

  const first = await start(beforeId);
  try {
    return { beforeId: first, afterId: await start(afterId) };
  } catch (error) {
    if (!isSnapshotId(first)) await runs.stop(first);
    throw error;
  }
}

/** The smallest subtree that holds what was read for the snapshot. */
function extentOf(mib: Mib, { roots, firstOid, lastOid }: Snapshot): string {
  const oids = (roots.length > 0 ? roots : [firstOid, lastOid]).map(arcsOf);
  const shared = oids.reduce((a, b) => a.slice(0, sharedArcs(a, b)));
  // A file's few instances do not say that only they were asked for.
  const object = roots.length === 0 ? objectOf(mib, shared) : undefined;
  if (object?.kind === 'column') return object.dotted;
  return shared.length > 1 ? formatOid(shared) : EVERYTHING;
}
