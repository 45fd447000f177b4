import { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import type { Run } from '@/lib/api/runs';
import { hasCode, MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { encodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import type { RunStore } from '@/server/store/runs';
import { reportProblem } from '../log';

/** Part of the stored format: row `n` is in chunk `floor(n / CHUNK_ROWS)`. */
export const CHUNK_ROWS = 512;

/** The most of a run that is lost if the process dies. */
const CHECKPOINT_MS = 1000;

export type Batches = (signal: AbortSignal) => AsyncIterable<readonly Varbind[]>;

export interface RunLimits {
  runVarbinds: number;
  runDurationMs: number;
  runsPerUser: number;
  runRetentionMs: number;
}

type Outcome = Pick<Run, 'state' | 'problem' | 'elapsedMs'>;

/**
 * A run under way. It holds only the chunk being filled; the rest is in the store.
 * A milestone is news that should not wait: the first rows, and the end.
 */
export class LiveRun extends EventEmitter<{ milestone: [] }> {
  /** Settles once the run has ended, with whether its end could be stored. */
  readonly done: Promise<boolean>;
  private readonly controller = new AbortController();
  private readonly start = performance.now();
  private tail: Varbind[] = [];
  private tailNumber = 0;
  private lastOid: Oid | undefined;
  private savedCount = 0;
  private writes: Promise<unknown> = Promise.resolve();
  private outcome: Outcome | undefined;

  constructor(
    private readonly initial: Run,
    batches: Batches,
    private readonly store: RunStore,
    private readonly limits: RunLimits,
    private readonly log: Logger,
  ) {
    super();
    this.setMaxListeners(0);
    this.done = this.record(batches);
  }

  snapshot(): Run {
    return {
      ...this.initial,
      count: this.count,
      elapsedMs: Math.round(performance.now() - this.start),
      lastOid: this.lastOid && formatOid(this.lastOid),
      ...this.outcome,
    };
  }

  /** The chunk's rows, if it is the one being filled. */
  openChunk(number: number): readonly Varbind[] | undefined {
    return number === this.tailNumber ? this.tail : undefined;
  }

  /** The run ends as stopped for the reason `cancelled`, and as failed for any other. */
  abort(reason: unknown): void {
    this.controller.abort(reason);
  }

  private get count(): number {
    return this.tailNumber * CHUNK_ROWS + this.tail.length;
  }

  private async record(batches: Batches): Promise<boolean> {
    const { signal } = this.controller;
    const limitMs = this.limits.runDurationMs;
    const deadline = setTimeout(
      () => this.abort(new MibdeckError('run-too-long', { limitMs })),
      limitMs,
    );
    const checkpoints = setInterval(() => {
      if (this.count > this.savedCount) this.save().catch((error: unknown) => this.abort(error));
    }, CHECKPOINT_MS);

    let ending: Omit<Outcome, 'elapsedMs'> = { state: 'complete' };
    try {
      for await (const batch of batches(signal)) await this.append(batch);
    } catch (error) {
      const cause: unknown = signal.aborted ? signal.reason : error;
      ending = hasCode(cause, 'cancelled')
        ? { state: 'stopped' }
        : { state: 'failed', problem: reportProblem(cause, this.log) };
    }
    clearTimeout(deadline);
    clearInterval(checkpoints);
    return this.finish({ ...ending, elapsedMs: this.snapshot().elapsedMs });
  }

  private async append(batch: readonly Varbind[]): Promise<void> {
    const isFirst = this.count === 0;
    const limit = this.limits.runVarbinds;
    for (const varbind of batch) {
      if (this.count >= limit) throw new MibdeckError('run-too-large', { limit });
      this.tail.push(varbind);
      this.lastOid = varbind.oid;
      if (this.tail.length === CHUNK_ROWS) {
        await this.save();
        this.tail = [];
        this.tailNumber++;
      }
    }
    if (isFirst) this.emit('milestone');
  }

  private async finish(outcome: Outcome): Promise<boolean> {
    try {
      await this.save({ ...this.snapshot(), ...outcome });
      this.outcome = outcome;
      return true;
    } catch (error) {
      this.outcome = { ...outcome, state: 'failed', problem: reportProblem(error, this.log) };
      return false;
    } finally {
      this.emit('milestone');
    }
  }

  /** Writes queue up, so that a late checkpoint cannot overwrite what came after it. */
  private async save(run = this.snapshot()): Promise<void> {
    const chunk =
      this.tail.length > 0
        ? { number: this.tailNumber, varbinds: encodeVarbinds(this.tail) }
        : undefined;
    const write = this.writes.then(() => this.store.saveProgress(run, chunk));
    this.writes = Promise.allSettled([write]);
    await write;
    this.savedCount = run.count;
  }
}
