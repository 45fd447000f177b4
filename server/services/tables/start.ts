import type { Agents } from '../agents/agents';
import type { Core } from '../core';
import type { Library } from '../library/library';
import type { Lifetime } from '../lifetime';
import { Overview } from '../overview/overview';
import { OpenReads } from './open-reads';
import { SavedViews } from './saved-views';
import { Tables } from './tables';

export interface TableServices {
  overview: Overview;
  savedViews: SavedViews;
  tables: Tables;
}

export function startTables(
  { store, agents, engine, library, limits, log }: Core & { agents: Agents; library: Library },
  lifetime: Lifetime,
): TableServices {
  const reads = new OpenReads({ agents, engine, limits });
  lifetime.onClose(() => reads.close());
  return {
    overview: new Overview({ reads, library, limits, log }),
    savedViews: new SavedViews(store.tableViews, library),
    tables: new Tables({ reads, library, limits, log }),
  };
}
