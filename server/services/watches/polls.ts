import { hash, randomUUID } from 'node:crypto';
import type { User } from '@/lib/api/account';
import { DEMO_AGENT_ID } from '@/lib/api/agents';
import { isSnapshotId } from '@/lib/api/snapshots';
import type { WatchData, WatchTarget } from '@/lib/api/watches';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { formatOid } from '@/lib/oid';
import { onAbort } from '@/server/snmp/session/abortable';
import { toChartData } from './chart-data';
import { planWatch } from './plan';
import { Poller, type PollerParts, type Watcher } from './poller';
import type { Sample } from './samples';

/** The polls that are going. Each lasts as long as somebody watches it. */
export class Polls {
  private readonly pollers = new Map<string, Poller>();
  private readonly ending = new Set<Promise<void>>();
  private readonly ownDemo = randomUUID();
  private readonly stopHearing: () => void;

  constructor(private readonly parts: PollerParts) {
    this.stopHearing = parts.turns.onPoll((key) => this.pollers.get(key));
  }

  /** Refuses what the user may not watch, and gives the one spelling that all its watchers share. */
  async check(user: User, { agentId, oids, intervalSeconds }: WatchTarget): Promise<WatchTarget> {
    const { agents, library } = this.parts;
    if (!(await agents.canSee(user, agentId))) throw new MibdeckError('unknown-agent');
    if (isSnapshotId(agentId)) throw new MibdeckError('snapshot-not-watchable');
    const subjects = planWatch(library.mib, oids);
    return { agentId, oids: subjects.map(({ oid }) => formatOid(oid)), intervalSeconds };
  }

  /** For a chart: what is remembered, and then each new poll. */
  async *live(user: User, asked: WatchTarget, signal: AbortSignal): AsyncGenerator<WatchData> {
    const target = await this.check(user, asked);
    const limit = LIMITS.liveWatchesPerUser;
    const all = [...this.pollers.values()].flatMap(({ watchers }) => [...watchers]);
    if (all.filter((each) => each.isLive && each.user.id === user.id).length >= limit) {
      throw new MibdeckError('too-many-live-watches', { limit });
    }
    let since: number | undefined;
    for await (const samples of this.follow({ user, isLive: true }, target, signal)) {
      yield toChartData(samples, target.intervalSeconds * this.parts.secondMs, since);
      since = samples.at(-1)?.at;
    }
  }

  /** Takes a checked target. The first batch may be empty. It ends only by throwing. */
  async *follow(
    who: Omit<Watcher, 'lose'>,
    target: WatchTarget,
    signal: AbortSignal,
  ): AsyncGenerator<Sample[]> {
    signal.throwIfAborted();
    const stop = new AbortController();
    const watcher = { ...who, lose: (reason: unknown) => stop.abort(reason) };
    const key = this.keyOf(target);
    const poller = this.pollers.get(key) ?? new Poller(key, target, watcher, this.parts);
    this.pollers.set(key, poller);
    poller.watchers.add(watcher);
    const unwatch = this.parts.agents.watch(watcher.user, target.agentId, watcher.lose);
    // A reader that has stalled never reaches the `finally`, so all is let go on the abort.
    stop.signal.addEventListener('abort', () => {
      unwatch();
      poller.watchers.delete(watcher);
      if (poller.watchers.size === 0) this.end(key, poller);
    });
    const stopListening = onAbort(signal, watcher.lose);
    try {
      for (let samples = [...poller.samples]; ;) {
        stop.signal.throwIfAborted();
        yield samples;
        samples = await poller.samplesAfter(samples.at(-1)?.at ?? -Infinity, stop.signal);
      }
    } catch (error) {
      throw stop.signal.reason ?? error;
    } finally {
      stopListening();
      stop.abort();
    }
  }

  remembered(target: WatchTarget): Sample[] {
    return [...(this.pollers.get(this.keyOf(target))?.samples ?? [])];
  }

  async close(): Promise<void> {
    this.stopHearing();
    for (const { watchers } of this.pollers.values()) {
      for (const watcher of watchers) watcher.lose(new MibdeckError('cancelled'));
    }
    await Promise.all(this.ending);
  }

  private keyOf({ agentId, oids, intervalSeconds }: WatchTarget): string {
    // Each replica has a Demo of its own, with other counters.
    const device = agentId === DEMO_AGENT_ID ? this.ownDemo : agentId;
    const text = JSON.stringify([device, oids, intervalSeconds]);
    return hash('sha256', text, 'base64url');
  }

  private end(key: string, poller: Poller): void {
    this.pollers.delete(key);
    poller.stop();
    this.ending.add(poller.ended);
    void poller.ended.then(() => this.ending.delete(poller.ended));
  }
}
