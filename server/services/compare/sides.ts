import type { User } from '@/lib/api/account';
import type { ComparedSide } from '@/lib/api/compare';
import type { Run } from '@/lib/api/runs';
import { isSnapshotId } from '@/lib/api/snapshots';
import { MibdeckError } from '@/lib/errors';
import { arcsOf, compareOids, isWithin, type Oid, parseOid } from '@/lib/oid';
import { isException, type Varbind } from '@/lib/value';
import { batchesOf, Packer } from '@/server/agent/simulator/packed';
import type { SortedBatches } from '@/server/mib/compare/differences';
import type { DisplayOptions } from '@/server/mib/display/charset';
import { resolveName } from '@/server/mib/names';
import type { Library } from '../library/library';
import type { RunAccess } from '../runs/access';
import type { Runs } from '../runs/runs';
import type { Snapshots } from '../snapshots/snapshots';

/** A snapshot or a walk, as a comparison needs it. */
export interface Side extends DisplayOptions {
  /** Changes when its varbinds do. */
  key: string;
  shown: ComparedSide;
  /** Whether it would have had this OID, had the device had it. */
  covers(oid: Oid): boolean;
  scan(within: Oid): SortedBatches;
}

export interface SideParts {
  snapshots: Snapshots;
  runs: Runs;
  runAccess: RunAccess;
  library: Library;
}

/** Refuses what the user may not see. */
export function openSide(parts: SideParts, user: User, id: string): Promise<Side> {
  return (isSnapshotId(id) ? snapshotSide : runSide)(parts, user, id);
}

async function snapshotSide({ snapshots }: SideParts, user: User, id: string): Promise<Side> {
  const { name, takenAt, count, charset, roots, isComplete, lastOid, remarks } =
    await snapshots.get(user, id);
  const endedEarly = isComplete ? undefined : { lastOid };
  const known = roots.length > 0 ? roots.map((root) => parseOid(root) ?? []) : [[]];
  return {
    key: id,
    charset,
    shown: { name, agentId: id, takenAt, count, endedEarly, unreadable: remarks.unreadable },
    covers: coverage(known, endedEarly),
    scan: (within) => snapshots.scan(user, id, within.length > 0 ? within : undefined),
  };
}

async function runSide(parts: SideParts, user: User, id: string): Promise<Side> {
  const { runs, runAccess, library } = parts;
  const run = await runs.get(await runAccess.toRead(user, id));
  if (run.operation !== 'walk') throw new MibdeckError('not-a-walk');
  const { agentName: name, agentId, startedAt: takenAt, count, state, lastOid, problem } = run;
  const endedEarly = state === 'stopped' || state === 'failed' ? { lastOid, problem } : undefined;
  // Out of order, how far a walk got says nothing of what it has missed.
  const roots = endedEarly && run.unordered ? [] : [resolveName(library.mib, run.oids[0]!)];
  return {
    key: [runs.chunks.keyOf(run), count, state].join('/'),
    charset: run.charset,
    shown: { name, agentId, takenAt, count, run, endedEarly, unreadable: 0 },
    covers: coverage(roots, endedEarly),
    async *scan(within) {
      for await (const batch of inOrder(runs, run)) {
        yield batch.filter(({ oid }) => isWithin(oid, within));
      }
    },
  };
}

function coverage(roots: Oid[], endedEarly: ComparedSide['endedEarly']): Side['covers'] {
  const isAskedFor = (oid: Oid): boolean => roots.some((root) => isWithin(oid, root));
  if (!endedEarly) return isAskedFor;
  const last = endedEarly.lastOid ? arcsOf(endedEarly.lastOid) : [];
  return (oid) => compareOids(oid, last) <= 0 && isAskedFor(oid);
}

async function* inOrder({ chunks }: Runs, run: Run): AsyncGenerator<readonly Varbind[]> {
  if (!run.unordered) {
    for await (const { varbinds } of chunks.scan(run, 0)) yield varbinds;
    return;
  }
  const packer = new Packer();
  for await (const { varbinds } of chunks.scan(run, 0)) {
    for (const varbind of varbinds) if (!isException(varbind.value)) packer.add(varbind);
  }
  yield* batchesOf(packer.finish());
}
