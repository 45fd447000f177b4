import { setImmediate } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Engine } from '@/server/snmp/engine';
import type { Store } from '@/server/store/store';
import type { Agents } from '../agents/agents';
import type { Audit } from '../audit/audit';
import type { Events } from '../events/events';
import { Chore } from '../jobs/chore';
import type { Queues } from '../jobs/queues';
import type { Library } from '../library/library';
import type { Lifetime } from '../lifetime';
import { History, type HistoryLimits } from './history';
import { Polls } from './polls';
import { recordWatch } from './recorder';
import { jobOf, SavedWatches } from './saved';
import { Turns } from './turns';

const TRIM_SECONDS = 300;
/** Longer than any interval. */
const FORGOTTEN_POLL_MS = 2 * 3_600_000;

export interface WatchLimits extends HistoryLimits {
  savedWatches: number;
  /** How long a second of an interval lasts. Tests make it shorter. */
  secondMs: number;
}

export interface WatchServices {
  polls: Polls;
  watches: SavedWatches;
}

interface WatchParts {
  store: Store;
  agents: Agents;
  audit: Audit;
  engine: Engine;
  events: Events;
  library: Library;
  queues: Queues;
  limits: WatchLimits;
  log: Logger;
}

export async function startWatches(parts: WatchParts, lifetime: Lifetime): Promise<WatchServices> {
  const { events, queues, limits, log } = parts;
  const { watches: store, watchPolls, cluster, accounts } = parts.store;
  const turns = new Turns({ store: watchPolls, cluster, events });
  const polls = new Polls({ ...parts, turns, secondMs: limits.secondMs });
  lifetime.onClose(() => polls.close());

  const history = new History(store, limits);
  const shared = { ...parts, store, people: accounts.people, polls, history, limits };
  const queue = await queues.open<{ id: string }>('watches', {
    concurrency: limits.savedWatches,
    isLasting: true,
    run: ({ id }, signal) => recordWatch(shared, id, signal),
    unfinished: async () => (await store.idsOfUnpaused()).map(jobOf),
  });
  lifetime.onClose(() => queue.close());

  const trimming = new Chore({
    everyMs: TRIM_SECONDS * limits.secondMs,
    async work(signal) {
      for (const watch of await store.all()) {
        if (signal.aborted) return;
        await history.trim(watch);
        // SQLite's promises never give the event loop a turn.
        await setImmediate();
      }
      if (cluster.isShared) await watchPolls.forget(Date.now() - FORGOTTEN_POLL_MS);
    },
    failure: 'could not trim the history of watches',
    log,
  });
  trimming.open();
  lifetime.onClose(() => trimming.close());

  return { polls, watches: new SavedWatches({ ...shared, queue }) };
}
