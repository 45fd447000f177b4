import type { Cluster } from './database/cluster';
import type { Database } from './tables';

/** The servers that are up. Work that names any other has been abandoned. */
export class ReplicaStore {
  constructor(
    private readonly db: Database,
    private readonly cluster: Cluster,
  ) {}

  async beat(id: string): Promise<void> {
    const seenAt = await this.cluster.now();
    await this.db
      .insertInto('replica')
      .values({ id, seenAt })
      // With nobody to read the time, an idle server leaves its disk alone.
      .onConflict((conflict) =>
        this.cluster.isShared
          ? conflict.column('id').doUpdateSet({ seenAt })
          : conflict.doNothing(),
      )
      .execute();
  }

  /** Where the database is not shared, any other is an earlier process, however recent. */
  async forgetSilent(ownId: string, silenceMs: number): Promise<void> {
    const others = this.db.deleteFrom('replica').where('id', '!=', ownId);
    const since = (await this.cluster.now()) - silenceMs;
    await (this.cluster.isShared ? others.where('seenAt', '<', since) : others).execute();
  }

  /** Fails if the database cannot be read. */
  async ping(): Promise<void> {
    await this.db.selectFrom('replica').select('id').limit(1).execute();
  }

  async leave(id: string): Promise<void> {
    await this.db.deleteFrom('replica').where('id', '=', id).execute();
  }
}
