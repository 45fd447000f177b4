import { EventEmitter, once } from 'node:events';
import type { Logger } from 'pino';
import type { Run } from '@/lib/api/runs';
import { hasCode, MibdeckError, toProblem } from '@/lib/errors';
import type { RunStore } from '@/server/store/runs/runs';
import type { Events } from '../events/events';
import { TimeSlices } from '../time-slices';
import { Chunks } from './chunks';
import { type Batches, LiveRun, type RunLimits } from './live-run';
import { CHUNK_ROWS, RunWriter } from './run-writer';

const STOP_WAIT_MS = 5000;

export interface RunHolder {
  id: string;
  /** Who started or resumed it. */
  userId: string;
  agentId: string;
}

export interface LiveRunsParts {
  store: RunStore;
  events: Events;
  /** Whether other replicas may follow these runs. */
  isShared: boolean;
  limits: RunLimits;
  log: Logger;
}

/** The runs that this replica performs, and the news of those that others do. */
export class LiveRuns {
  readonly chunks: Chunks;
  /** Emits a run's id at its first rows, its end and its resumption, and as another replica saves. */
  readonly milestones = new EventEmitter<Record<string, []>>().setMaxListeners(0);
  /** How many of this replica's runs are in each state, since it started. */
  readonly tally: Record<Run['state'], number> = { running: 0, complete: 0, stopped: 0, failed: 0 };
  private readonly slices = new TimeSlices();
  private readonly runs = new Map<string, LiveRun>();
  /** Ended, but the store failed, so this is the only true account of them. */
  private readonly unstored = new Set<LiveRun>();
  /** The store may have taken their start, though its answer was lost. */
  private readonly doubtful = new Set<string>();

  constructor(private readonly parts: LiveRunsParts) {
    const { store, events } = parts;
    this.chunks = new Chunks((id) => this.runs.get(id)?.writer, store);
    events.subscribe('run-changed', ({ id }) => {
      if (!this.runs.has(id)) this.milestones.emit(id);
    });
    events.subscribe('run-stop-asked', ({ id }) =>
      this.runs.get(id)?.abort(new MibdeckError('cancelled')),
    );
    events.subscribe('events-missed', () => {
      for (const id of this.milestones.eventNames()) this.milestones.emit(id);
    });
  }

  snapshot(id: string): Run | undefined {
    return this.runs.get(id)?.snapshot();
  }

  /** Starts a run, or resumes it from `ended`. */
  async launch(userId: string, run: Run, batches: Batches, ended?: Run): Promise<void> {
    const { store, events, isShared, limits, log } = this.parts;
    const { id, count } = run;
    if (ended) await this.storeEnded();
    const last = Math.floor(count / CHUNK_ROWS);
    const tail = ended && count % CHUNK_ROWS > 0 ? await this.chunks.read(ended, last) : [];
    const claim = { userId, replicaId: events.replicaId, limit: limits.runsPerUser };
    try {
      await (ended ? store.saveResumed(run, ended, claim) : store.insert(run, claim));
    } catch (error) {
      if (hasCode(error, 'database-unavailable')) this.doubtful.add(id);
      throw error;
    }
    this.doubtful.delete(id);

    const tell = (): void => void events.publish('run-changed', { id });
    const writer = new RunWriter(count, tail, async (progress, chunks) => {
      await store.saveProgress(progress, chunks, events.replicaId);
      tell();
    });
    const onMilestone = (): void => void this.milestones.emit(id);
    const parts = { limits, log, isShared, slices: this.slices, onMilestone };
    const live = new LiveRun(run, userId, batches, writer, parts);
    this.runs.set(id, live);
    this.tally.running++;
    if (ended) {
      onMilestone();
      tell();
    }
    void this.seeOut(live);
  }

  /** Waits for the end, though not for long if another replica has to bring it about. */
  async stop(id: string): Promise<void> {
    const { store, events } = this.parts;
    const live = this.runs.get(id);
    if (live) return stop(live);
    const waiting = new AbortController();
    const deadline = setTimeout(() => waiting.abort(), STOP_WAIT_MS);
    const { signal } = waiting;
    try {
      while (!signal.aborted) {
        const changed = once(this.milestones, id, { signal }).catch(() => {});
        if ((await store.find(id))?.state !== 'running') return;
        await events.publish('run-stop-asked', { id });
        await changed;
      }
    } finally {
      clearTimeout(deadline);
      waiting.abort();
    }
  }

  async stopWhere(test: (run: RunHolder) => boolean | Promise<boolean>): Promise<void> {
    const stops = [...this.runs.values()].map(async (live) => {
      const { id, agentId } = live.snapshot();
      if (await test({ id, agentId, userId: live.userId })) await stop(live);
    });
    await Promise.all(stops);
  }

  /** Sets the store right: about this replica's runs after an outage, and those of a lost one. */
  async settle(): Promise<void> {
    const { store, events } = this.parts;
    await this.storeEnded();
    const ids = [...this.doubtful].filter((id) => !this.runs.has(id));
    const problem = toProblem(new MibdeckError('run-interrupted'));
    const failed = await store.failAbandoned(problem, { replicaId: events.replicaId, ids });
    for (const id of ids) this.doubtful.delete(id);
    for (const id of failed) await events.publish('run-changed', { id });
  }

  async close(): Promise<void> {
    const running = [...this.runs.values()];
    for (const live of running) live.abort(new MibdeckError('run-interrupted'));
    await Promise.all(running.map((live) => live.done));
  }

  private async seeOut(live: LiveRun): Promise<void> {
    const isStored = await live.done;
    const { id, agentName, state, count, problem } = live.snapshot();
    this.tally.running--;
    this.tally[state]++;
    const facts = { run: id, agent: agentName, state, count, code: problem?.code };
    this.parts.log.info(facts, 'run ended');
    if (isStored) return this.release(live);
    this.unstored.add(live);
    await this.storeEnded();
  }

  private async storeEnded(): Promise<void> {
    for (const live of this.unstored) {
      const run = live.snapshot();
      try {
        await live.writer.save(run);
      } catch (error) {
        if (!hasCode(error, 'run-interrupted')) continue;
        // This replica was given up for lost, and has shown rows that the run does not have.
        this.chunks.forgetAll();
      }
      this.unstored.delete(live);
      this.release(live);
      this.milestones.emit(run.id);
    }
  }

  private release(live: LiveRun): void {
    const { id } = live.snapshot();
    if (this.runs.get(id) === live) this.runs.delete(id);
  }
}

async function stop(live: LiveRun): Promise<void> {
  live.abort(new MibdeckError('cancelled'));
  await live.done;
}
