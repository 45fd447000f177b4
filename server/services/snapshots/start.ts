import type { AgentServices } from '../agents/start';
import { Comparisons } from '../compare/comparisons';
import type { Core } from '../core';
import type { Library } from '../library/library';
import type { Lifetime } from '../lifetime';
import type { RunServices } from '../runs/start';
import { Snapshots } from './snapshots';

export interface SnapshotServices {
  comparisons: Comparisons;
  snapshots: Snapshots;
}

export async function startSnapshots(
  parts: Core & AgentServices & RunServices & { library: Library },
  lifetime: Lifetime,
): Promise<SnapshotServices> {
  const { store, events, runs, runAccess, library } = parts;
  const snapshots = new Snapshots({
    ...parts,
    store: store.snapshots,
    asAgents: parts.snapshotAgents,
    replicaId: events.replicaId,
  });
  lifetime.onClose(() => snapshots.close());
  await snapshots.open();
  return { comparisons: new Comparisons({ snapshots, runs, runAccess, library }), snapshots };
}
