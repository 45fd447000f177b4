import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { isOutage } from '@/lib/errors';
import type { Job, QueueStore, TakenJob } from '@/server/store/queue/queue';
import type { Events } from '../events/events';
import type { Heartbeat } from '../events/heartbeat';

/** How long the other replicas get to take their share, before anyone takes what is left. */
const GRACE_MS = 250;
const RETRY_MS = 1000;

export interface Work<Data> {
  /** How many jobs one replica runs at once. */
  concurrency: number;
  /** For jobs that run until cancelled: they restart if they throw, and move to a new replica. */
  isLasting?: boolean;
  /**
   * May be run more than once, so it goes by what the store says is left to do. The signal means
   * that the job was cancelled or goes to another replica: return soon, and record no failure.
   */
  run(data: Data, signal: AbortSignal): Promise<void>;
  /** Every job that should exist. They are sent at the start, and after an outage or a restore. */
  unfinished?(): Promise<Job<Data>[]>;
}

export interface QueueParts {
  events: Events;
  heartbeat: Heartbeat;
  log: Logger;
}

interface Running {
  key: string;
  stopping: AbortController;
  ended: Promise<void>;
}

export class Queue<Data> {
  /** By claim. */
  private readonly running = new Map<string, Running>();
  private readonly due = new Set<() => Promise<void>>();
  private steps: Promise<void> = Promise.resolve();
  private unsubscribe: (() => void)[] = [];
  private grace: NodeJS.Timeout | undefined;
  private isClosed = false;
  private mayLackJobs = false;

  constructor(
    private readonly name: string,
    private readonly work: Work<Data>,
    private readonly store: QueueStore,
    private readonly parts: QueueParts,
  ) {}

  async open(): Promise<void> {
    const { events, heartbeat } = this.parts;
    await this.refill();
    const steps = { sent: this.takeShare, cancelled: this.review, joined: this.shed };
    this.unsubscribe = [
      events.subscribe('queue-changed', ({ name, change }) => {
        if (name === this.name) this.soon(steps[change]);
      }),
      events.subscribe('events-missed', () => {
        this.mayLackJobs = true;
        this.soon(this.review);
      }),
      heartbeat.afterEachBeat(async () => this.soon(this.review)),
    ];
    await this.announce('joined');
    this.soon(this.review);
  }

  async send(jobs: readonly Job<Data>[]): Promise<void> {
    // If this fails, the owner's own record of the jobs may already be stored.
    await this.store.add(jobs).catch((error: unknown) => {
      this.mayLackJobs = true;
      throw error;
    });
    await this.announce('sent');
  }

  /** Drops these jobs, and signals them wherever they run. Their keys are free at once. */
  async cancel(keys: readonly string[]): Promise<void> {
    await this.store.remove(keys);
    await this.announce('cancelled');
  }

  /** Hands what runs here to the other replicas. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const stop of this.unsubscribe) stop();
    await this.steps;
    clearTimeout(this.grace);
    await this.handOver([...this.running.keys()]).catch((error) => this.report(error));
  }

  /** Steps take turns, so that none sees a job that is claimed but not yet running. */
  private soon(step: () => Promise<void>): void {
    if (this.due.has(step)) return;
    this.due.add(step);
    this.steps = this.steps.then(async () => {
      this.due.delete(step);
      if (!this.isClosed) await step().catch((error) => this.report(error));
    });
  }

  private readonly takeShare = async (): Promise<void> => {
    const share = await this.store.evenShare();
    if (share === 0) return;
    await this.takeUpTo(share);
    this.grace ??= setTimeout(() => {
      this.grace = undefined;
      this.soon(this.takeRest);
    }, GRACE_MS).unref();
  };

  private readonly takeRest = (): Promise<void> => this.takeUpTo(Infinity);

  /** Brings what runs here in line with the store, and takes over from lost replicas. */
  private readonly review = async (): Promise<void> => {
    if (this.mayLackJobs) await this.refill();
    const claims = new Set(await this.store.claims());
    for (const [claim, { stopping }] of this.running) if (!claims.has(claim)) stopping.abort();
    await this.store.release([...claims].filter((claim) => !this.running.has(claim)));
    if (await this.store.releaseAbandoned()) await this.announce('sent');
    this.soon(this.takeShare);
  };

  private readonly shed = async (): Promise<void> => {
    if (!this.work.isLasting) return;
    const share = await this.store.evenShare();
    await this.handOver([...this.running.keys()].slice(share));
  };

  private async refill(): Promise<void> {
    await this.store.add((await this.work.unfinished?.()) ?? []);
    this.mayLackJobs = false;
  }

  private async takeUpTo(total: number): Promise<void> {
    const room = Math.min(total, this.work.concurrency) - this.running.size;
    if (room <= 0) return;
    for (const job of await this.store.take(room)) {
      const stopping = new AbortController();
      const ended = this.perform(job, stopping.signal);
      this.running.set(job.claim, { key: job.key, stopping, ended });
    }
  }

  private async perform({ key, data, claim }: TakenJob, signal: AbortSignal): Promise<void> {
    // A job that was cancelled and sent again must not overlap its earlier self.
    const earlier = [...this.running.values()].filter((each) => each.key === key);
    for (const { stopping } of earlier) stopping.abort();
    await Promise.all(earlier.map(({ ended }) => ended));
    while (!signal.aborted && !(await this.attempt(data as Data, signal))) {
      await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
    }
    if (!signal.aborted) await this.store.finish(claim).catch((error) => this.report(error));
    this.running.delete(claim);
    this.soon(this.takeShare);
  }

  /** Tells whether the job is over. */
  private async attempt(data: Data, signal: AbortSignal): Promise<boolean> {
    try {
      await this.work.run(data, signal);
      return true;
    } catch (error) {
      if (!signal.aborted) this.report(error);
      return !this.work.isLasting && !isOutage(error);
    }
  }

  private async handOver(claims: readonly string[]): Promise<void> {
    if (claims.length === 0) return;
    const jobs = claims.flatMap((claim) => this.running.get(claim) ?? []);
    for (const { stopping } of jobs) stopping.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
    await this.store.release(claims);
    await this.announce('sent');
  }

  private announce(change: 'sent' | 'cancelled' | 'joined'): Promise<void> {
    return this.parts.events.publish('queue-changed', { name: this.name, change });
  }

  private report(error: unknown): void {
    if (isOutage(error)) return;
    this.parts.log.error({ err: error, queue: this.name }, 'a job failed');
  }
}
