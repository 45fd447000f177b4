import type { SelectQueryBuilder } from 'kysely';
import type { Cluster } from '../database/cluster';
import { type Viewer, visibleWithAgent } from '../sharing';
import type { Database, Tables } from '../tables';
import { inUnsyncedTransaction } from '../database/unsynced';
import type { SampleRecord, WatchProgress, WatchRecord } from './tables';

/** Both ends are included. */
export interface Span {
  from: number;
  to: number;
}

type Packer = (
  stored: WatchProgress,
) => { progress: WatchProgress; records: SampleRecord[] } | undefined;

export class WatchStore {
  constructor(
    private readonly db: Database,
    private readonly cluster: Cluster,
  ) {}

  /** Those that the viewer may see, or the one with this id. */
  async listFor(viewer: Viewer, id?: string): Promise<WatchRecord[]> {
    if (id?.includes('\0')) return [];
    const visible = this.db
      .selectFrom('watch')
      .selectAll()
      .select(({ selectFrom }) =>
        selectFrom('agent')
          .select('agent.settings')
          .whereRef('agent.id', '=', 'watch.agentId')
          .as('settings'),
      )
      .where(visibleWithAgent(viewer, 'watch'));
    const rows = await (id === undefined ? visible : visible.where('id', '=', id)).execute();
    return rows.map(({ settings, ...row }) =>
      settings ? { ...row, agentName: (JSON.parse(settings) as { name: string }).name } : row,
    );
  }

  all(): Promise<WatchRecord[]> {
    return this.db.selectFrom('watch').selectAll().execute();
  }

  async idsOfUnpaused(): Promise<string[]> {
    const rows = await this.db.selectFrom('watch').select('id').where('paused', '=', 0).execute();
    return rows.map(({ id }) => id);
  }

  find(id: string): Promise<WatchRecord | undefined> {
    return this.db.selectFrom('watch').selectAll().where('id', '=', id).executeTakeFirst();
  }

  /** Says whether there was room. */
  insert(record: WatchRecord, limit: number): Promise<boolean> {
    return this.db.transaction().execute(async (db) => {
      await this.cluster.holdTurn(db, 'watches');
      if ((await db.selectFrom('watch').select('id').execute()).length >= limit) return false;
      await db.insertInto('watch').values(record).execute();
      return true;
    });
  }

  async update(id: string, change: Partial<WatchRecord>): Promise<void> {
    await this.db.updateTable('watch').set(change).where('id', '=', id).execute();
  }

  async delete(id: string): Promise<void> {
    await this.db.deleteFrom('watch').where('id', '=', id).execute();
  }

  /** Holds the watch meanwhile, since a replica that was given up for lost may still write. */
  append(watchId: string, pack: Packer): Promise<void> {
    return inUnsyncedTransaction(this.db, async (db) => {
      const watch = db.updateTable('watch').where('id', '=', watchId).where('paused', '=', 0);
      // This changes nothing, but takes the row's lock.
      const stored = await watch.set({ paused: 0 }).returningAll().executeTakeFirst();
      const packed = stored && pack(stored);
      if (!packed) return;
      await watch.set(packed.progress).execute();
      const rows = packed.records.map((record) => ({ ...record, watchId }));
      await db.insertInto('watchSample').values(rows).execute();
    });
  }

  samples(id: string, span: Span, limit: number): Promise<SampleRecord[]> {
    return this.within(id, span).selectAll().orderBy('at').limit(limit).execute();
  }

  /** How many polls a span holds, and the times of its first and last. */
  async extent(id: string, span: Span): Promise<Span & { count: number }> {
    const { count, from, to } = await this.within(id, span)
      .select(({ fn }) => [
        fn.countAll().as('count'),
        fn.min('at').as('from'),
        fn.max('at').as('to'),
      ])
      .executeTakeFirstOrThrow();
    return { count: Number(count), from: Number(from), to: Number(to) };
  }

  /** Keeps at most so many polls, and none from before a time. */
  async trim(id: string, kept: number, since: number): Promise<void> {
    const surplus = await this.within(id, { from: since, to: Number.MAX_SAFE_INTEGER })
      .select('at')
      .orderBy('at', 'desc')
      .limit(1)
      .offset(kept)
      .executeTakeFirst();
    await this.db
      .deleteFrom('watchSample')
      .where('watchId', '=', id)
      .where('at', '<', surplus ? surplus.at + 1 : since)
      .execute();
  }

  private within(
    id: string,
    { from, to }: Span,
  ): SelectQueryBuilder<Tables, 'watchSample', object> {
    return this.db
      .selectFrom('watchSample')
      .where('watchId', '=', id)
      .where('at', '>=', from)
      .where('at', '<=', to);
  }
}
