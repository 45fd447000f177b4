import { setImmediate } from 'node:timers/promises';
import { sql } from 'kysely';
import type { ApiProblem } from '@/lib/api/problem';
import { type Run, runSchema } from '@/lib/api/runs';
import { MibdeckError } from '@/lib/errors';
import type { Cluster } from '../database/cluster';
import { runVisibleTo, type Viewer } from '../sharing';
import type { Database } from '../tables';
import type { RunRecord } from './tables';
import { inUnsyncedTransaction } from '../database/unsynced';

const CHUNKS_PER_DELETE = 100;
const LAST_START = sql<string>`coalesce("resumedAt", "startedAt")`;

export interface Chunk {
  number: number;
  varbinds: Uint8Array;
}

/** Who takes a run on, and how many that user may have going. */
export interface Claim {
  userId: string;
  replicaId: string;
  limit: number;
}

export class RunStore {
  constructor(
    private readonly db: Database,
    private readonly cluster: Cluster,
  ) {}

  async insert(run: Run, claim: Claim): Promise<void> {
    const { id, startedBy, startedAt, agentId, agentName } = run;
    const origin = { id, userId: claim.userId, startedBy, startedAt, agentId, agentName };
    await this.withinLimit(claim, async (db) => {
      await db
        .insertInto('run')
        .values({ ...origin, ...holder(claim), ...request(run), ...progress(run) })
        .execute();
    });
  }

  /** Only if the run is still as it `ended`, so that of two who resume it one is refused. */
  async saveResumed(run: Run, ended: Run, claim: Claim): Promise<void> {
    await this.withinLimit(claim, async (db) => {
      const { numUpdatedRows } = await db
        .updateTable('run')
        .set({ ...holder(claim), ...request(run), ...progress(run) })
        .where('id', '=', run.id)
        .where('state', '!=', 'running')
        .where('count', '=', ended.count)
        .where(LAST_START, '=', lastStartOf(ended))
        .executeTakeFirstOrThrow();
      if (numUpdatedRows === 0n) throw new MibdeckError('still-running');
    });
  }

  /** Those that are going, then the newest. */
  async list(since: Date, limit: number, viewer?: Viewer): Promise<Run[]> {
    const records = await this.db
      .selectFrom('run')
      .selectAll()
      .where((row) =>
        row.or([row('state', '=', 'running'), row(LAST_START, '>=', since.toISOString())]),
      )
      .where(viewer ? runVisibleTo(viewer) : sql<boolean>`1 = 1`)
      .orderBy((row) => row('state', '=', 'running'), 'desc')
      .orderBy('startedAt', 'desc')
      .limit(limit)
      .execute();
    return records.map(toRun);
  }

  async find(id: string): Promise<Run | undefined> {
    const record = await this.db
      .selectFrom('run')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    return record && toRun(record);
  }

  /**
   * Saves both or neither, so that a run's count never promises rows that are not there. A replica
   * that was given up for lost is refused: another may have resumed the run.
   */
  async saveProgress(run: Run, chunks: readonly Chunk[], replicaId: string): Promise<void> {
    await inUnsyncedTransaction(this.db, async (transaction) => {
      const { numUpdatedRows } = await transaction
        .updateTable('run')
        .set(progress(run))
        .where('id', '=', run.id)
        .where('replicaId', '=', replicaId)
        .where(LAST_START, '=', lastStartOf(run))
        .executeTakeFirstOrThrow();
      if (numUpdatedRows === 0n) throw new MibdeckError('run-interrupted');
      if (chunks.length > 0) {
        await transaction
          .insertInto('runChunk')
          .values(chunks.map((chunk) => ({ runId: run.id, ...chunk })))
          .onConflict((conflict) =>
            conflict
              .columns(['runId', 'number'])
              .doUpdateSet((row) => ({ varbinds: row.ref('excluded.varbinds') })),
          )
          .execute();
      }
    });
  }

  async readChunk(runId: string, number: number): Promise<Uint8Array | undefined> {
    const chunk = await this.db
      .selectFrom('runChunk')
      .select('varbinds')
      .where('runId', '=', runId)
      .where('number', '=', number)
      .executeTakeFirst();
    return chunk?.varbinds;
  }

  /** Fails the runs of replicas that are gone, and those that one disowns. Gives their ids. */
  async failAbandoned(
    problem: ApiProblem,
    disowned: { replicaId: string; ids: readonly string[] },
  ): Promise<string[]> {
    const failed = await this.db
      .updateTable('run')
      .set({ state: 'failed', problem: JSON.stringify(problem), replicaId: null })
      .where('state', '=', 'running')
      .where((row) =>
        row.or([
          row('replicaId', 'is', null),
          row('replicaId', 'not in', row.selectFrom('replica').select('replica.id')),
          ...disowned.ids.map((id) => row.and({ id, replicaId: disowned.replicaId })),
        ]),
      )
      .returning('id')
      .execute();
    return failed.map(({ id }) => id);
  }

  async deleteStartedBefore(time: Date): Promise<void> {
    const runs = await this.db
      .selectFrom('run')
      .select('id')
      .where(LAST_START, '<', time.toISOString())
      .where('state', '!=', 'running')
      .execute();
    for (const { id } of runs) await this.delete(id);
  }

  private withinLimit(claim: Claim, save: (db: Database) => Promise<void>): Promise<void> {
    const { userId, limit } = claim;
    return this.db.transaction().execute(async (db) => {
      await this.cluster.holdTurn(db, `runs of ${userId}`);
      await save(db);
      const going = await db
        .selectFrom('run')
        .select('id')
        .where('state', '=', 'running')
        .where('activeUserId', '=', userId)
        .execute();
      if (going.length > limit) throw new MibdeckError('too-many-runs', { limit });
    });
  }

  /** In steps: SQLite holds the event loop for as long as a statement takes. */
  private async delete(id: string): Promise<void> {
    for (let below = CHUNKS_PER_DELETE; ; below += CHUNKS_PER_DELETE) {
      const { numDeletedRows } = await this.db
        .deleteFrom('runChunk')
        .where('runId', '=', id)
        .where('number', '<', below)
        .executeTakeFirstOrThrow();
      await setImmediate();
      if (numDeletedRows < CHUNKS_PER_DELETE) break;
    }
    await this.db.deleteFrom('run').where('id', '=', id).execute();
  }
}

function lastStartOf({ resumedAt, startedAt }: Run): string {
  return resumedAt ?? startedAt;
}

function holder({ userId, replicaId }: Claim): Pick<RunRecord, 'activeUserId' | 'replicaId'> {
  return { activeUserId: userId, replicaId };
}

function request(run: Run): Pick<RunRecord, 'request' | 'resumedAt'> {
  const { operation, oids, nonRepeaters, maxRepetitions, unordered, capture, charset } = run;
  return {
    request: JSON.stringify({
      operation,
      oids,
      nonRepeaters,
      maxRepetitions,
      unordered,
      capture,
      charset,
    }),
    resumedAt: run.resumedAt ?? null,
  };
}

type Progress = Pick<RunRecord, 'state' | 'problem' | 'count' | 'elapsedMs' | 'lastOid'>;

function progress({ state, problem, count, elapsedMs, lastOid }: Run): Progress {
  const json = problem ? JSON.stringify(problem) : null;
  return { state, problem: json, count, elapsedMs, lastOid: lastOid ?? null };
}

function toRun({ request, problem, lastOid, resumedAt, ...record }: RunRecord): Run {
  return runSchema.parse({
    ...record,
    ...JSON.parse(request),
    problem: problem === null ? undefined : JSON.parse(problem),
    lastOid: lastOid ?? undefined,
    resumedAt: resumedAt ?? undefined,
  });
}
