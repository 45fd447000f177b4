import type { Finding, Sweep, SweepInput } from '@/lib/api/sweeps';
import type { Problem } from '@/lib/errors';
import type { Cluster } from '../database/cluster';
import type { SweepRecord } from './tables';
import type { Database } from '../tables';

export class SweepStore {
  constructor(
    private readonly db: Database,
    private readonly cluster: Cluster,
  ) {}

  /** Keeps the newest `kept`. If another is running, stores nothing and gives that one. */
  begin(sweep: Sweep, userId: string, kept: number): Promise<Sweep | undefined> {
    return this.db.transaction().execute(async (db) => {
      await this.cluster.holdTurn(db, 'sweeps');
      const all = db.selectFrom('sweep');
      const running = await all.selectAll().where('state', '=', 'running').executeTakeFirst();
      if (running) return toSweep(running);
      const newest = all
        .select('id')
        .orderBy('startedAt', 'desc')
        .limit(kept - 1);
      await db.deleteFrom('sweep').where('id', 'not in', newest).execute();
      const record = { ...sweep, userId, input: JSON.stringify(sweep.input), problem: null };
      await db.insertInto('sweep').values(record).execute();
    });
  }

  async list(): Promise<Sweep[]> {
    const query = this.db.selectFrom('sweep').selectAll().orderBy('startedAt', 'desc');
    return (await query.execute()).map(toSweep);
  }

  async find(id: string): Promise<Sweep | undefined> {
    const query = this.db.selectFrom('sweep').selectAll().where('id', '=', id);
    const record = await query.executeTakeFirst();
    return record && toSweep(record);
  }

  async starterOf(id: string): Promise<string | undefined> {
    const query = this.db.selectFrom('sweep').select('userId').where('id', '=', id);
    return (await query.executeTakeFirst())?.userId;
  }

  async findings(id: string, skip = 0): Promise<Finding[]> {
    const rows = await this.db
      .selectFrom('sweepFinding')
      .select('finding')
      .where('sweepId', '=', id)
      .where('number', '>=', skip)
      .orderBy('number')
      .execute();
    return rows.map(({ finding }) => JSON.parse(finding) as Finding);
  }

  /** Gives how many are found so far, or nothing if the sweep has ended. Repeats are dropped. */
  advance(id: string, swept: number, findings: readonly Finding[]): Promise<number | undefined> {
    return this.db.transaction().execute(async (db) => {
      const sweep = db.updateTable('sweep').where('id', '=', id).where('state', '=', 'running');
      let found = (await sweep.set({ swept }).returning('found').executeTakeFirst())?.found;
      if (found === undefined || findings.length === 0) return found;
      for (const finding of findings) {
        const { position } = finding;
        const { numInsertedOrUpdatedRows } = await db
          .insertInto('sweepFinding')
          .values({ sweepId: id, position, number: found, finding: JSON.stringify(finding) })
          .onConflict((conflict) => conflict.doNothing())
          .executeTakeFirstOrThrow();
        if (numInsertedOrUpdatedRows) found++;
      }
      await sweep.set({ found }).execute();
      return found;
    });
  }

  /** Tells whether it was still running. */
  async end(id: string, state: Sweep['state'], problem?: Problem): Promise<boolean> {
    const endedAt = new Date().toISOString();
    const { numUpdatedRows } = await this.db
      .updateTable('sweep')
      .set({ state, endedAt, problem: problem ? JSON.stringify(problem) : null })
      .where('id', '=', id)
      .where('state', '=', 'running')
      .executeTakeFirst();
    return numUpdatedRows > 0n;
  }
}

function toSweep({ userId: _userId, input, problem, ...rest }: SweepRecord): Sweep {
  return {
    ...rest,
    input: JSON.parse(input) as SweepInput,
    problem: problem ? (JSON.parse(problem) as Problem) : undefined,
  };
}
