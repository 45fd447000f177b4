import type { Logger } from 'pino';
import type { Run } from '@/lib/api/runs';
import { hasCode, MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { reportProblem } from '../log';
import type { TimeSlices } from '../time-slices';
import type { RunWriter } from './run-writer';

/** The most of a run that is lost if the process dies. */
const CHECKPOINT_MS = 1000;

/** Other replicas see only what is stored. */
const SHARED_CHECKPOINT_MS = 250;

export type Batches = (signal: AbortSignal) => AsyncIterable<readonly Varbind[]>;

export interface RunLimits {
  runVarbinds: number;
  runDurationMs: number;
  runsPerUser: number;
  runRetentionMs: number;
}

interface LiveRunParts {
  limits: RunLimits;
  slices: TimeSlices;
  isShared: boolean;
  log: Logger;
  /** Called with news that should not wait: the first rows, and the end. */
  onMilestone: () => void;
}

type Outcome = Pick<Run, 'state' | 'problem' | 'elapsedMs'>;

/** A run under way, from its start or from where it was resumed. */
export class LiveRun {
  /** Settles once the run has ended, with whether its end could be stored. */
  readonly done: Promise<boolean>;
  private readonly controller = new AbortController();
  private readonly start = performance.now();
  private checkedAt = this.start;
  private lastOid: Oid | undefined;
  private outcome: Outcome | undefined;

  constructor(
    private readonly initial: Run,
    readonly userId: string,
    batches: Batches,
    readonly writer: RunWriter,
    private readonly parts: LiveRunParts,
  ) {
    this.done = this.record(batches);
  }

  snapshot(): Run {
    return {
      ...this.initial,
      count: this.writer.count,
      elapsedMs: this.initial.elapsedMs + Math.round(performance.now() - this.start),
      lastOid: this.lastOid ? formatOid(this.lastOid) : this.initial.lastOid,
      ...this.outcome,
    };
  }

  /** The run ends as stopped for the reason `cancelled`, and as failed for any other. */
  abort(reason: unknown): void {
    this.controller.abort(reason);
  }

  private async record(batches: Batches): Promise<boolean> {
    const { signal } = this.controller;
    const limitMs = this.parts.limits.runDurationMs;
    const deadline = setTimeout(
      () => this.abort(new MibdeckError('run-too-long', { limitMs })),
      limitMs,
    );
    const checkpoints = setInterval(
      () => this.checkpoint(),
      this.parts.isShared ? SHARED_CHECKPOINT_MS : CHECKPOINT_MS,
    );

    let ending: Omit<Outcome, 'elapsedMs'> = { state: 'complete' };
    try {
      for await (const batch of batches(signal)) {
        await this.append(batch);
        signal.throwIfAborted();
      }
    } catch (error) {
      const cause: unknown = signal.aborted ? signal.reason : error;
      ending = hasCode(cause, 'cancelled')
        ? { state: 'stopped' }
        : { state: 'failed', problem: reportProblem(cause, this.parts.log) };
    }
    clearTimeout(deadline);
    clearInterval(checkpoints);
    return this.finish({ ...ending, elapsedMs: this.snapshot().elapsedMs });
  }

  /** A run rides out an outage for as long as its writer has room. */
  private checkpoint(): void {
    const { writer, parts } = this;
    const isClockBehind = parts.isShared && performance.now() - this.checkedAt >= CHECKPOINT_MS;
    if (!writer.isIdle || !(writer.hasUnsavedRows || isClockBehind)) return;
    this.checkedAt = performance.now();
    writer.save(this.snapshot()).catch((error: unknown) => {
      if (!hasCode(error, 'database-unavailable')) this.abort(error);
    });
  }

  private async append(batch: readonly Varbind[]): Promise<void> {
    const { writer, parts } = this;
    const isFirst = writer.count === 0;
    const limit = parts.limits.runVarbinds;
    const kept = batch.slice(0, Math.max(0, limit - writer.count));
    writer.append(kept);
    this.lastOid = kept.at(-1)?.oid ?? this.lastOid;
    if (kept.length < batch.length) throw new MibdeckError('run-too-large', { limit });
    if (isFirst) parts.onMilestone();
    if (isFirst && parts.isShared) this.checkpoint();
    if (writer.isFull) await writer.save(this.snapshot());
    // A walk may hand over many batches at once, when its ranges meet.
    await parts.slices.share();
  }

  private async finish(outcome: Outcome): Promise<boolean> {
    try {
      await this.writer.save({ ...this.snapshot(), ...outcome });
      this.outcome = outcome;
      return true;
    } catch (error) {
      // After an outage the end is stored as it was.
      this.outcome = hasCode(error, 'database-unavailable')
        ? outcome
        : { ...outcome, state: 'failed', problem: reportProblem(error, this.parts.log) };
      return false;
    } finally {
      this.parts.onMilestone();
    }
  }
}
