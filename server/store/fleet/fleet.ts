import { batches } from '@/lib/batches';
import type { Cluster } from '../database/cluster';
import type { FleetAnswerRecord, FleetJobRecord } from './tables';
import { FleetViews } from './views';
import type { Database } from '../tables';
import { inUnsyncedTransaction } from '../database/unsynced';

const ROWS_PER_INSERT = 500;

export class FleetStore {
  readonly views: FleetViews;

  constructor(
    private readonly db: Database,
    private readonly cluster: Cluster,
  ) {
    this.views = new FleetViews(db);
  }

  /** Drops the user's oldest ended jobs to make room. Says false if too many are running. */
  insert(
    job: FleetJobRecord,
    agents: readonly { id: string; name: string }[],
    most: { running: number; kept: number },
  ): Promise<boolean> {
    return this.db.transaction().execute(async (db) => {
      await this.cluster.holdTurn(db, `fleet jobs of ${job.userId}`);
      const own = await db
        .selectFrom('fleetJob')
        .select(['id', 'state'])
        .where('userId', '=', job.userId)
        .orderBy('startedAt', 'desc')
        .execute();
      if (own.filter(({ state }) => state === 'running').length >= most.running) return false;
      for (const { id, state } of own.slice(most.kept - 1)) {
        if (state !== 'running') await db.deleteFrom('fleetJob').where('id', '=', id).execute();
      }
      await db.insertInto('fleetJob').values(job).execute();
      const rows = agents.map(({ id, name }, position) => ({
        jobId: job.id,
        agentId: id,
        name,
        position,
      }));
      for (const some of batches(rows, ROWS_PER_INSERT)) {
        await db.insertInto('fleetAgent').values(some).execute();
      }
      return true;
    });
  }

  find(id: string): Promise<FleetJobRecord | undefined> {
    return this.db.selectFrom('fleetJob').selectAll().where('id', '=', id).executeTakeFirst();
  }

  running(): Promise<FleetJobRecord[]> {
    return this.db.selectFrom('fleetJob').selectAll().where('state', '=', 'running').execute();
  }

  /** The agents without an answer, among `count` from the position `first`. */
  async waiting(jobId: string, first: number, count: number): Promise<string[]> {
    const rows = await this.db
      .selectFrom('fleetAgent as asked')
      .leftJoin('fleetAnswer as got', (join) =>
        join.onRef('got.jobId', '=', 'asked.jobId').onRef('got.agentId', '=', 'asked.agentId'),
      )
      .select('asked.agentId')
      .where('asked.jobId', '=', jobId)
      .where('position', '>=', first)
      .where('position', '<', first + count)
      .where('got.number', 'is', null)
      .orderBy('position')
      .execute();
    return rows.map(({ agentId }) => agentId);
  }

  /** Keeps each agent's first answer, and completes the job with the last. */
  addAnswers(
    jobId: string,
    answers: readonly FleetAnswerRecord[],
    mostBytes: number,
  ): Promise<'saved' | 'ended' | 'too-large'> {
    return inUnsyncedTransaction(this.db, async (db) => {
      const update = db.updateTable('fleetJob').where('id', '=', jobId);
      // The row's lock makes replicas take turns, so that numbers become visible in order.
      const job = await update
        .set({ state: 'running' })
        .where('state', '=', 'running')
        .returning(['agents', 'answers', 'bytes'])
        .executeTakeFirst();
      if (!job) return 'ended';
      const ids = answers.map(({ agentId }) => agentId);
      const stored = await db
        .selectFrom('fleetAnswer')
        .select('agentId')
        .where('jobId', '=', jobId)
        .where('agentId', 'in', ids)
        .execute();
      const known = new Set(stored.map(({ agentId }) => agentId));
      const rows = [];
      let outcome: 'saved' | 'too-large' = 'saved';
      for (const answer of answers) {
        if (known.has(answer.agentId)) continue;
        if (job.bytes + answer.bytes > mostBytes) {
          outcome = 'too-large';
          break;
        }
        known.add(answer.agentId);
        job.bytes += answer.bytes;
        rows.push({ ...answer, jobId, number: ++job.answers });
      }
      if (rows.length > 0) await db.insertInto('fleetAnswer').values(rows).execute();
      const end = { state: 'complete', endedAt: new Date().toISOString() } as const;
      await update.set({ ...job, ...(job.answers === job.agents && end) }).execute();
      return outcome;
    });
  }

  /** Leaves a job that has ended as it is. */
  async end(id: string, state: 'stopped' | 'failed', problem: string | null): Promise<void> {
    await this.db
      .updateTable('fleetJob')
      .set({ state, problem, endedAt: new Date().toISOString() })
      .where('id', '=', id)
      .where('state', '=', 'running')
      .execute();
  }

  async deleteBefore(time: string): Promise<void> {
    await this.db.deleteFrom('fleetJob').where('startedAt', '<', time).execute();
  }
}
