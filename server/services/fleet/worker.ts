import { isOutage, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { FleetStore } from '@/server/store/fleet/fleet';
import type { FleetJobRecord } from '@/server/store/fleet/tables';
import type { Job } from '@/server/store/queue/queue';
import type { Events } from '../events/events';
import type { Heartbeat } from '../events/heartbeat';
import type { Queue } from '../jobs/queue';
import type { Queues } from '../jobs/queues';
import { LiveJob, type LiveJobParts } from './live-job';

/** Enough that the limit on sessions is met first, though a batch lasts as long as its slowest. */
const BATCHES_AT_ONCE = 400;

/** Some of a job's agents, by their positions. */
interface Batch {
  jobId: string;
  first: number;
  count: number;
}

interface WorkerParts extends LiveJobParts {
  store: FleetStore;
  queues: Queues;
  events: Events;
  heartbeat: Heartbeat;
  limits: LiveJobParts['limits'] & { fleetBatch: number; fleetMs: number };
}

/** Takes batches from the queue that replicas share, and asks the agents that have no answer yet. */
export class FleetWorker {
  private readonly live = new Map<string, { job: LiveJob; batches: number }>();
  private queue: Queue<Batch> | undefined;
  private unsubscribe: (() => void)[] = [];

  constructor(private readonly parts: WorkerParts) {}

  async open(): Promise<void> {
    const { store, queues, events, heartbeat } = this.parts;
    await this.expire();
    this.unsubscribe = [
      events.subscribe('fleet-changed', ({ id, isCutShort }) => {
        if (isCutShort) this.live.get(id)?.job.abort();
      }),
      events.subscribe('access-changed', async ({ agentId }) => {
        for (const { job } of [...this.live.values()]) await job.checkAccess(agentId);
      }),
      heartbeat.afterEachBeat(() => this.expire()),
    ];
    this.queue = await queues.open<Batch>('fleet', {
      concurrency: BATCHES_AT_ONCE,
      run: (batch, signal) => this.run(batch, signal),
      unfinished: async () => (await store.running()).flatMap((job) => this.batchesOf(job)),
    });
  }

  async enqueue(job: FleetJobRecord): Promise<void> {
    await this.queue?.send(this.batchesOf(job));
  }

  async close(): Promise<void> {
    for (const stop of this.unsubscribe) stop();
    await this.queue?.close();
  }

  private batchesOf({ id: jobId, agents }: FleetJobRecord): Job<Batch>[] {
    const count = this.parts.limits.fleetBatch;
    return Array.from({ length: Math.ceil(agents / count) }, (_, at) => ({
      key: `${jobId} ${at}`,
      data: { jobId, first: at * count, count },
    }));
  }

  private async run({ jobId, first, count }: Batch, signal: AbortSignal): Promise<void> {
    const { store, ledger } = this.parts;
    const record = await store.find(jobId);
    if (record?.state !== 'running') return;
    const live = this.live.get(jobId) ?? { job: new LiveJob(record, this.parts), batches: 0 };
    this.live.set(jobId, live);
    live.batches++;
    try {
      await live.job.askAll(await store.waiting(jobId, first, count), signal);
    } catch (error) {
      // The queue tries again only after an outage.
      if (!isOutage(error)) await ledger.end(jobId, new MibdeckError('internal'));
      throw error;
    } finally {
      if (--live.batches === 0) this.live.delete(jobId);
    }
  }

  /** Ends overdue jobs, lets go of those whose end was not heard of, and forgets old ones. */
  private async expire(): Promise<void> {
    const { store, ledger, limits } = this.parts;
    const here = new Map(this.live);
    const limitMs = limits.fleetMs;
    for (const { id, startedAt } of await store.running()) {
      here.delete(id);
      if (Date.now() - Date.parse(startedAt) <= limitMs) continue;
      await ledger.end(id, new MibdeckError('fleet-too-slow', { limitMs }));
    }
    for (const { job } of here.values()) job.abort();
    await store.deleteBefore(oldestKept());
  }
}

export function oldestKept(): string {
  return new Date(Date.now() - LIMITS.runRetentionMs).toISOString();
}
