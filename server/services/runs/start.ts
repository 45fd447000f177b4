import { AccessWatch } from '../accounts/access-watch';
import type { Agents } from '../agents/agents';
import type { Core } from '../core';
import type { Library } from '../library/library';
import type { Lifetime } from '../lifetime';
import { Packets } from '../packets/packets';
import { RunCensus } from '../search/run-census';
import { RunAccess } from './access';
import { Runs } from './runs';
import { RunStreams } from './streams';
import { RunViews } from './views';

export interface RunServices {
  access: AccessWatch;
  census: RunCensus;
  packets: Packets;
  runs: Runs;
  runAccess: RunAccess;
  streams: RunStreams;
  views: RunViews;
}

export async function startRuns(
  parts: Core & { agents: Agents; library: Library },
  lifetime: Lifetime,
): Promise<RunServices> {
  const { store, events, library, log } = parts;
  const packets = new Packets(store.packets, library);
  const runs = new Runs({ ...parts, store: store.runs, isShared: store.cluster.isShared, packets });
  lifetime.onClose(() => runs.close());
  await runs.open();
  const runAccess = new RunAccess(store.agents, events);
  lifetime.onClose(runAccess.guard(runs));
  const access = new AccessWatch({ store: store.accounts, events, runs, log });
  lifetime.onClose(() => access.close());

  return {
    access,
    census: new RunCensus(runs, library),
    packets,
    runs,
    runAccess,
    streams: new RunStreams(runs, library),
    views: new RunViews(runs, library),
  };
}
