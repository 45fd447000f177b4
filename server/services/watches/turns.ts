import { isOutage } from '@/lib/errors';
import type { Cluster } from '@/server/store/database/cluster';
import type { WatchPollStore } from '@/server/store/watches/polls';
import type { Events } from '../events/events';
import type { Poll } from './probe';

/** Timers are not exact, so a poll is due a little before its time. */
const DUE = 0.9;
const CLOCK_SLACK_MS = 1000;

interface TurnsParts {
  store: WatchPollStore;
  cluster: Cluster;
  events: Events;
}

interface Turn {
  poll?: Poll;
  /** How long ago another replica began that poll. */
  ageMs?: number;
}

/** Of the replicas that watch one thing, the first to ask polls, and the others get its answer. */
export class Turns {
  /** From this process's steady clock to the one that replicas share. */
  private offset = Date.now() - performance.now();

  constructor(private readonly parts: TurnsParts) {}

  async take(
    key: string,
    intervalMs: number,
    read: (now: () => number) => Promise<Poll>,
  ): Promise<Turn> {
    const { store, cluster, events } = this.parts;
    const { replicaId } = events;
    const at = await despiteOutage(cluster.now());
    // A slow answer from the database must not jog the clock that rates are timed by.
    const offset = at === undefined ? this.offset : at - performance.now();
    if (Math.abs(offset - this.offset) > CLOCK_SLACK_MS) this.offset = offset;
    const now = (): number => Math.round(performance.now() + this.offset);
    if (!cluster.isShared || at === undefined) return { poll: await read(now) };

    // In an outage nobody can claim it, and each replica polls for itself.
    const isMine =
      (await despiteOutage(store.claim(key, replicaId, at, at - DUE * intervalMs))) ?? true;
    if (!isMine) {
      const latest = await store.latest(key);
      const poll = latest?.poll ? (JSON.parse(latest.poll) as Poll) : undefined;
      const isFresh = poll && at - poll.endedAt < 2 * intervalMs;
      const ageMs = latest && Math.max(0, at - latest.startedAt) % intervalMs;
      return { poll: isFresh ? poll : undefined, ageMs };
    }
    let poll: Poll | undefined;
    try {
      poll = await read(now);
      return { poll };
    } finally {
      await despiteOutage(store.finish(key, replicaId, poll && JSON.stringify(poll)));
      if (poll) await events.publish('watch-polled', { key, replicaId });
    }
  }

  /** Passes on the other replicas' polls, until the returned function is called. */
  onPoll(takerOf: (key: string) => { take(poll: Poll): void } | undefined): () => void {
    const { store, events } = this.parts;
    return events.subscribe('watch-polled', async ({ key, replicaId }) => {
      if (replicaId === events.replicaId || !takerOf(key)) return;
      const latest = await despiteOutage(store.latest(key));
      if (latest?.poll) takerOf(key)?.take(JSON.parse(latest.poll) as Poll);
    });
  }
}

async function despiteOutage<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (isOutage(error)) return undefined;
    throw error;
  }
}
