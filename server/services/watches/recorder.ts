import type { User } from '@/lib/api/account';
import type { WatchTarget } from '@/lib/api/watches';
import { hasCode, isOutage, MibdeckError, toProblem } from '@/lib/errors';
import { onAbort } from '@/server/snmp/session/abortable';
import type { PeopleStore } from '@/server/store/accounts/people';
import type { WatchStore } from '@/server/store/watches/watches';
import type { WatchRecord } from '@/server/store/watches/tables';
import { toUser } from '../accounts/session';
import type { Agents } from '../agents/agents';
import type { Events } from '../events/events';
import type { History } from './history';
import type { Polls } from './polls';
import type { Sample } from './samples';

/** Held while the database is away. */
const UNSTORED_POLLS = 60;

interface RecorderParts {
  store: WatchStore;
  people: PeopleStore;
  agents: Agents;
  events: Events;
  polls: Polls;
  history: History;
}

export function targetOf({ agentId, oids, intervalSeconds }: WatchRecord): WatchTarget {
  return { agentId, oids: JSON.parse(oids) as string[], intervalSeconds };
}

/** Stores a saved watch's polls until the signal. It pauses the watch if its keeper loses access. */
export async function recordWatch(
  parts: RecorderParts,
  id: string,
  signal: AbortSignal,
): Promise<void> {
  const { store, people, agents } = parts;
  while (!signal.aborted) {
    const watch = await store.find(id);
    if (!watch || watch.paused) return;
    const keeper = await keeperOf(people, watch);
    if (!keeper || !(await agents.canSee(keeper, watch.agentId))) {
      const username = (await people.find('id', watch.userId))?.username ?? watch.savedBy;
      const problem = toProblem(new MibdeckError('watch-lost-access', { username }));
      return store.update(id, { paused: 1, problem: JSON.stringify(problem) });
    }
    await recordAs(parts, keeper, watch, signal);
  }
}

/** Returns when the keeper's access must be looked at again. */
async function recordAs(
  { people, events, polls, history }: RecorderParts,
  user: User,
  watch: WatchRecord,
  signal: AbortSignal,
): Promise<void> {
  const stop = new AbortController();
  const review = async (): Promise<void> => {
    if (JSON.stringify(await keeperOf(people, watch)) !== JSON.stringify(user)) stop.abort();
  };
  const stopListening = onAbort(signal, () => stop.abort());
  const unsubscribe = events.subscribe(
    'access-changed',
    ({ userId }) => userId === user.id && review(),
  );
  let unstored: Sample[] = [];
  try {
    const watcher = { user, isLive: false };
    for await (const samples of polls.follow(watcher, targetOf(watch), stop.signal)) {
      unstored = [...unstored.slice(-UNSTORED_POLLS), ...samples];
      try {
        // The command line disables people without an event.
        await review();
        if (unstored.length > 0) await history.append(watch.id, unstored);
        unstored = [];
      } catch (error) {
        if (!isOutage(error)) throw error;
      }
    }
  } catch (error) {
    if (!stop.signal.aborted && !hasCode(error, 'unknown-agent')) throw error;
  } finally {
    unsubscribe();
    stopListening();
  }
}

async function keeperOf(people: PeopleStore, { userId }: WatchRecord): Promise<User | undefined> {
  const person = await people.find('id', userId);
  return person && !person.disabled ? toUser(person) : undefined;
}
