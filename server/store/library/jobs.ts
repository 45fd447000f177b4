import { type LibraryJob, libraryJobSchema } from '@/lib/api/library';
import type { Database } from '../tables';

/** Library jobs as they were last saved, for the replicas that do not perform them. */
export class LibraryJobStore {
  constructor(private readonly db: Database) {}

  async save(job: LibraryJob, replicaId: string): Promise<void> {
    const progress = { job: JSON.stringify(job), savedAt: new Date().toISOString() };
    await this.db
      .insertInto('libraryJob')
      .values({ id: job.id, replicaId, ...progress })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(progress))
      .execute();
  }

  async find(id: string): Promise<{ job: LibraryJob; isReplicaUp: boolean } | undefined> {
    const record = await this.db
      .selectFrom('libraryJob')
      .leftJoin('replica', 'replica.id', 'libraryJob.replicaId')
      .select(['job', 'seenAt'])
      .where('libraryJob.id', '=', id)
      .executeTakeFirst();
    if (!record) return undefined;
    const job = libraryJobSchema.parse(JSON.parse(record.job));
    return { job, isReplicaUp: record.seenAt !== null };
  }

  async keepNewest(count: number): Promise<void> {
    const newest = this.db
      .selectFrom('libraryJob')
      .select('id')
      .orderBy('savedAt', 'desc')
      .limit(count);
    await this.db.deleteFrom('libraryJob').where('id', 'not in', newest).execute();
  }
}
