import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { User } from '@/lib/api/account';
import type { WatchTarget } from '@/lib/api/watches';
import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Engine } from '@/server/snmp/engine';
import type { Agents, ReachedAgent } from '../agents/agents';
import type { Library } from '../library/library';
import { reportProblem } from '../log';
import { type Poll, Probe } from './probe';
import { type Sample, Sampler } from './samples';
import type { Turns } from './turns';

const REMEMBERED_FIGURES = 100_000;
/** For a reader that falls behind, and a chart that joins a saved watch. */
const LEAST_REMEMBERED = 60;

export interface PollerParts {
  agents: Agents;
  library: Library;
  engine: Engine;
  turns: Turns;
  log: Logger;
  /** Tests make it shorter. */
  secondMs: number;
}

export interface Watcher {
  user: User;
  /** Someone is looking at a chart, which wants the polls before it came. */
  isLive: boolean;
  lose(reason: MibdeckError): void;
}

/** The one poll behind everyone here who watches the same thing. */
export class Poller {
  readonly watchers = new Set<Watcher>();
  readonly samples: Sample[] = [];
  readonly ended: Promise<void>;
  private readonly news = new EventEmitter().setMaxListeners(0);
  private readonly stopping = new AbortController();
  private readonly intervalMs: number;
  private readonly sampler: Sampler;
  private readonly probe: Probe;

  constructor(
    private readonly key: string,
    private readonly target: WatchTarget,
    first: Watcher,
    private readonly parts: PollerParts,
  ) {
    this.intervalMs = target.intervalSeconds * parts.secondMs;
    this.sampler = new Sampler(this.intervalMs);
    this.probe = new Probe(parts.engine, target.oids);
    this.watchers.add(first);
    this.ended = this.run(this.stopping.signal);
  }

  /** Waits until there are any. */
  async samplesAfter(time: number, signal: AbortSignal): Promise<Sample[]> {
    while ((this.samples.at(-1)?.at ?? -Infinity) <= time) {
      await once(this.news, 'sample', { signal });
    }
    return this.samples.slice(this.samples.findLastIndex(({ at }) => at <= time) + 1);
  }

  take(poll: Poll): void {
    const sample = this.sampler.take(poll);
    if (!sample) return;
    const isLive = [...this.watchers].some((watcher) => watcher.isLive);
    const room = Math.min(LIMITS.watchPoints, REMEMBERED_FIGURES / sample.series.length);
    this.samples.push(sample);
    this.samples.splice(0, this.samples.length - Math.ceil(isLive ? room : LEAST_REMEMBERED));
    this.news.emit('sample');
  }

  stop(): void {
    this.stopping.abort();
  }

  private async run(signal: AbortSignal): Promise<void> {
    const { key, intervalMs } = this;
    const { turns, log } = this.parts;
    while (!signal.aborted) {
      let dueAt = performance.now() + intervalMs;
      try {
        const { poll, ageMs } = await turns.take(key, intervalMs, (now) => this.poll(now, signal));
        if (poll) this.take(poll);
        if (ageMs !== undefined) dueAt = performance.now() + intervalMs - ageMs;
      } catch (error) {
        if (!signal.aborted) reportProblem(error, log);
      }
      // A device that is slower than the interval still gets a rest.
      const waitMs = Math.max(dueAt - performance.now(), intervalMs / 10);
      await sleep(waitMs, undefined, { signal }).catch(() => {});
    }
    this.probe.close();
  }

  private async poll(now: () => number, signal: AbortSignal): Promise<Poll> {
    const { library, log } = this.parts;
    const startedAt = now();
    try {
      const found = await this.probe.read(await this.reach(), library.mib, now, signal);
      return { startedAt, endedAt: now(), ...found };
    } catch (error) {
      signal.throwIfAborted();
      return { startedAt, endedAt: now(), problem: reportProblem(error, log) };
    }
  }

  /** For each poll, so that an edit of the profile counts at once. */
  private async reach(): Promise<ReachedAgent> {
    for (const watcher of this.watchers) {
      try {
        return await this.parts.agents.reach(watcher.user, this.target.agentId);
      } catch (error) {
        if (!hasCode(error, 'unknown-agent')) throw error;
        watcher.lose(error);
      }
    }
    throw new MibdeckError('unknown-agent');
  }
}
