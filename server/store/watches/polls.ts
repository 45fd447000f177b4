import type { Database } from '../tables';
import type { WatchPollRecord } from './tables';

/** Where replicas that watch the same thing take turns, and leave each other the answer. */
export class WatchPollStore {
  constructor(private readonly db: Database) {}

  /** Succeeds if the last poll began by `dueBy`, and no other replica that is up is still at it. */
  async claim(key: string, replicaId: string, startedAt: number, dueBy: number): Promise<boolean> {
    const { numInsertedOrUpdatedRows } = await this.db
      .insertInto('watchPoll')
      .values({ key, replicaId, startedAt, poll: null })
      .onConflict((conflict) =>
        conflict
          .column('key')
          .doUpdateSet({ replicaId, startedAt })
          .where('watchPoll.startedAt', '<=', Math.floor(dueBy))
          .where(({ not, exists, selectFrom }) =>
            not(
              exists(
                selectFrom('replica')
                  .select('id')
                  .whereRef('replica.id', '=', 'watchPoll.replicaId')
                  .where('replica.id', '!=', replicaId),
              ),
            ),
          ),
      )
      .executeTakeFirstOrThrow();
    return Boolean(numInsertedOrUpdatedRows);
  }

  /** Without a poll, the turn was given up, and the next may be taken at once. */
  async finish(key: string, replicaId: string, poll: string | undefined): Promise<void> {
    await this.db
      .updateTable('watchPoll')
      .set({ replicaId: null, ...(poll ? { poll } : { startedAt: 0 }) })
      .where('key', '=', key)
      .where('replicaId', '=', replicaId)
      .execute();
  }

  latest(key: string): Promise<WatchPollRecord | undefined> {
    return this.db.selectFrom('watchPoll').selectAll().where('key', '=', key).executeTakeFirst();
  }

  async forget(before: number): Promise<void> {
    await this.db.deleteFrom('watchPoll').where('startedAt', '<', before).execute();
  }
}
