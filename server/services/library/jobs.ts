import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { JobReport, LibraryJob } from '@/lib/api/library';
import { MibdeckError, toProblem } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { LibraryJobStore } from '@/server/store/library/jobs';
import { reportProblem } from '../log';
import { Compiler } from './compile/compiler';
import type { Modules } from './modules';
import type { Work } from './work';

const JOBS_KEPT = 32;
const SAVE_MS = 500;

interface JobParts {
  store: LibraryJobStore;
  modules: Modules;
  replicaId: string;
  log: Logger;
}

export type Task = (work: Work) => Promise<JobReport>;

/** Long changes to the library, which any replica can be asked about. */
export class Jobs {
  private readonly jobs = new LRUCache<string, LibraryJob>({ max: JOBS_KEPT });
  private readonly closing = new AbortController();
  private readonly underWay = new Set<Promise<unknown>>();
  private unfinished = 0;

  constructor(private readonly parts: JobParts) {}

  /** `cleanUp` is called once the job is over, even if its turn never came. */
  async start(
    kind: LibraryJob['kind'],
    task: Task,
    cleanUp?: () => Promise<void>,
  ): Promise<LibraryJob> {
    const { store, replicaId } = this.parts;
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
    try {
      await store.keepNewest(JOBS_KEPT);
      await store.save(job, replicaId);
    } catch (error) {
      this.unfinished--;
      throw error;
    }
    this.jobs.set(job.id, job);
    const performed = this.perform(job, task).finally(cleanUp);
    const over = Promise.allSettled([performed, this.keepSaved(job, performed)]);
    this.underWay.add(over);
    void over.then(() => this.underWay.delete(over));
    return job;
  }

  async get(id: string): Promise<LibraryJob> {
    const own = this.jobs.get(id);
    if (own) return own;
    const found = await this.parts.store.find(id);
    if (!found) throw new MibdeckError('unknown-job');
    const { job, isReplicaUp } = found;
    // Whoever hears that it is done will look for its modules next.
    if (job.state === 'done') await this.parts.modules.catchUp();
    if (job.state !== 'running' || isReplicaUp) return job;
    return { ...job, state: 'failed', error: toProblem(new MibdeckError('job-interrupted')) };
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.underWay);
  }

  private async perform(job: LibraryJob, task: Task): Promise<void> {
    const { modules, log } = this.parts;
    const { signal } = this.closing;
    const compiler = new Compiler(signal);
    const work: Work = {
      compiler,
      signal,
      enter: (phase) => Object.assign(job, { phase, current: undefined, fraction: undefined }),
      advance: (current, fraction) =>
        Object.assign(job, { current, fraction, files: job.files + 1 }),
    };
    try {
      job.report = await modules.inTurn(() => task(work), signal);
      job.state = 'done';
    } catch (error) {
      job.error = reportProblem(signal.aborted ? new MibdeckError('cancelled') : error, log);
      job.state = 'failed';
    }
    this.unfinished--;
    await compiler.close();
  }

  /** Until its end is stored. A save that fails is made good by the next. */
  private async keepSaved(job: LibraryJob, performed: Promise<void>): Promise<void> {
    const { store, replicaId } = this.parts;
    const save = (): Promise<boolean> =>
      store.save(job, replicaId).then(
        () => true,
        () => false,
      );
    const ended = Promise.allSettled([performed]);
    while (!(await Promise.race([ended, sleep(SAVE_MS)]))) await save();
    while (!(await save()) && !this.closing.signal.aborted) await sleep(SAVE_MS);
  }
}
