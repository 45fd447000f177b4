import { createHash } from 'node:crypto';
import { CompiledQuery, sql } from 'kysely';
import PgBoss from 'pg-boss';
import { MibdeckError } from '@/lib/errors';
import type { Cluster } from '../database/cluster';
import type { Job, QueueStore, TakenJob } from './queue';
import type { Database } from '../tables';

/** Apart from the data, so that backups and copies never see it. */
const SCHEMA = 'mibdeck_jobs';
const JOBS = sql.id(SCHEMA, 'job');
const NOT_PERMITTED = '42501';

interface QueueParts {
  db: Database;
  cluster: Cluster;
  name: string;
  replicaId: string;
}

export async function openPostgresQueue(parts: QueueParts): Promise<QueueStore> {
  const { db, cluster, name } = parts;
  // Its timers stay off: a job here lasts as long as its replica's heartbeat, and not a set time.
  const boss = new PgBoss({ db: through(db), schema: SCHEMA, supervise: false, schedule: false });
  try {
    await cluster.inTurn('queues', async () => {
      await boss.start();
      await boss.createQueue(name);
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== NOT_PERMITTED) throw error;
    throw new MibdeckError('cannot-create-queue', { schema: SCHEMA, cause: message });
  }
  return new PostgresQueue(boss, parts);
}

/** pg-boss does not record who took a job, so the holder and its claim go in the job's output. */
class PostgresQueue implements QueueStore {
  constructor(
    private readonly boss: PgBoss,
    private readonly parts: QueueParts,
  ) {}

  async add(jobs: readonly Job[]): Promise<void> {
    const { name } = this.parts;
    // In one order, or two replicas that send the same jobs could deadlock.
    const rows = jobs.map(({ key, data }) => ({ id: idOf(key), name, data: { key, data } }));
    await this.boss.insert(rows.sort((a, b) => a.id.localeCompare(b.id)));
  }

  async remove(keys: readonly string[]): Promise<void> {
    if (keys.length > 0) await this.boss.deleteJob(this.parts.name, keys.map(idOf));
  }

  take(most: number): Promise<TakenJob[]> {
    const { db, name, replicaId } = this.parts;
    return db.transaction().execute(async (transaction) => {
      const options = { batchSize: most, db: through(transaction) };
      const jobs = await this.boss.fetch<Job>(name, options);
      const { rows } = await sql<TakenJob>`
        update ${JOBS}
        set output = jsonb_build_object('replica', ${replicaId}::text, 'claim', gen_random_uuid())
        where name = ${name} and id = any(${jobs.map(({ id }) => id)}::uuid[])
        returning data->>'key' as key, data->'data' as data, output->>'claim' as claim
      `.execute(transaction);
      return rows;
    });
  }

  async finish(claim: string): Promise<void> {
    const { db, name } = this.parts;
    await sql`delete from ${JOBS} where name = ${name} and output->>'claim' = ${claim}`.execute(db);
  }

  async release(claims: readonly string[]): Promise<void> {
    if (claims.length > 0) await this.releaseWhere(sql`output->>'claim' = any(${claims}::text[])`);
  }

  releaseAbandoned(): Promise<boolean> {
    return this.releaseWhere(sql`output->>'replica' not in (select id from replica)`);
  }

  async claims(): Promise<string[]> {
    const { db, name, replicaId } = this.parts;
    const { rows } = await sql<{ claim: string }>`
      select output->>'claim' as claim from ${JOBS}
      where name = ${name} and output->>'replica' = ${replicaId}
    `.execute(db);
    return rows.map(({ claim }) => claim);
  }

  async evenShare(): Promise<number> {
    const { db, name } = this.parts;
    const { rows } = await sql<{ jobs: number; replicas: number }>`
      select count(*) as jobs, (select count(*) from replica) as replicas
      from ${JOBS} where name = ${name}
    `.execute(db);
    return Math.ceil(rows[0]!.jobs / Math.max(1, rows[0]!.replicas));
  }

  /** pg-boss's own `fail` replaces the row, which a removal at the same moment would miss. */
  private async releaseWhere(condition: ReturnType<typeof sql>): Promise<boolean> {
    const { db, name } = this.parts;
    const { rows } = await sql`
      update ${JOBS} set state = 'retry', output = null
      where name = ${name} and state = 'active' and ${condition} returning id
    `.execute(db);
    return rows.length > 0;
  }
}

/** pg-boss uses our pool, and so shares its limit and its handling of outages. */
function through(db: Database): PgBoss.Db {
  return {
    executeSql: (text, values) => db.executeQuery(CompiledQuery.raw(text, values ?? [])),
  };
}

/** The primary key then keeps a job single, both while it waits and while it runs. */
function idOf(key: string): string {
  return createHash('sha256').update(key).digest('hex').slice(0, 32);
}
