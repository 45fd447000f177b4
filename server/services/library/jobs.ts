import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { JobReport, LibraryJob } from '@/lib/api/library';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { reportProblem } from '../log';
import { Compiler } from './compile/compiler';

const JOBS_KEPT = 32;

/** What a job works with. */
export interface Work {
  compiler: Compiler;
  signal: AbortSignal;
  enter(phase: LibraryJob['phase']): void;
  /** Counts one more file. */
  advance(current: string, fraction: number): void;
}

/** Changes to the library take turns, so that each starts from what the last one left. */
export class Jobs {
  private readonly jobs = new LRUCache<string, LibraryJob>({ max: JOBS_KEPT });
  private readonly closing = new AbortController();
  private queue: Promise<unknown> = Promise.resolve();
  private unfinished = 0;

  constructor(private readonly log: Logger) {}

  inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(change);
    this.queue = result.catch(() => {});
    return result;
  }

  start(kind: LibraryJob['kind'], run: (work: Work) => Promise<JobReport>): LibraryJob {
    const limit = LIMITS.libraryJobs;
    if (this.unfinished >= limit) throw new MibdeckError('library-busy', { limit });
    this.unfinished++;
    const job: LibraryJob = {
      id: randomUUID(),
      kind,
      state: 'running',
      phase: 'waiting',
      files: 0,
    };
    this.jobs.set(job.id, job);
    void this.inTurn(() => this.perform(job, run));
    return job;
  }

  get(id: string): LibraryJob {
    const job = this.jobs.get(id);
    if (!job) throw new MibdeckError('unknown-job');
    return job;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.queue;
  }

  private async perform(job: LibraryJob, run: (work: Work) => Promise<JobReport>): Promise<void> {
    const { signal } = this.closing;
    const compiler = new Compiler(signal);
    try {
      job.report = await run({
        compiler,
        signal,
        enter: (phase) => Object.assign(job, { phase, current: undefined, fraction: undefined }),
        advance: (current, fraction) =>
          Object.assign(job, { current, fraction, files: job.files + 1 }),
      });
      job.state = 'done';
    } catch (error) {
      job.error = reportProblem(signal.aborted ? new MibdeckError('cancelled') : error, this.log);
      job.state = 'failed';
    }
    this.unfinished--;
    await compiler.close();
  }
}
