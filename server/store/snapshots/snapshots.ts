import { type SelectQueryBuilder, sql } from 'kysely';
import {
  namesOf,
  type SharedNames,
  snapshotFollowsAgent,
  snapshotVisibleTo,
  type Viewer,
} from '../sharing';
import { SnapshotContentStore } from './contents';
import type { ServingRecord, SnapshotRecord } from './tables';
import type { Database, Tables } from '../tables';

const DELETED = '';

export interface SnapshotRow extends SnapshotRecord, SharedNames {
  servedAt: string | null;
}

export type SnapshotChange = Partial<
  Pick<SnapshotRecord, 'name' | 'charset' | 'sharing' | 'teamId'>
>;

/** A snapshot is written and deleted in many steps, and is seen only while it is whole. */
export class SnapshotStore {
  readonly contents: SnapshotContentStore;

  constructor(private readonly db: Database) {
    this.contents = new SnapshotContentStore(db);
  }

  /** The newest first. */
  list(viewer: Viewer): Promise<SnapshotRow[]> {
    return this.rows(viewer).orderBy('takenAt', 'desc').orderBy('id').execute();
  }

  async find(viewer: Viewer, id: string): Promise<SnapshotRow | undefined> {
    if (id.includes('\0')) return undefined;
    return this.rows(viewer).where('id', '=', id).executeTakeFirst();
  }

  /** Of every snapshot, whoever may see it. */
  async allFacts(): Promise<string[]> {
    const whole = this.db.selectFrom('snapshot').where('writer', 'is', null);
    return (await whole.select('facts').execute()).map(({ facts }) => facts);
  }

  async begin(record: SnapshotRecord & { writer: string }): Promise<void> {
    await this.db.insertInto('snapshot').values(record).execute();
  }

  /** False if its writer was given up for lost, and its chunks are being cleared away. */
  async finish(id: string, writer: string, facts: string): Promise<boolean> {
    const { numUpdatedRows } = await this.db
      .updateTable('snapshot')
      .set({ facts, writer: null })
      .where('id', '=', id)
      .where('writer', '=', writer)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0n;
  }

  async update(id: string, change: SnapshotChange): Promise<void> {
    await this.db.updateTable('snapshot').set(change).where('id', '=', id).execute();
  }

  /** Hides it. `clearAway` frees its room. */
  async discard(id: string): Promise<void> {
    await this.db.transaction().execute(async (db) => {
      await db.updateTable('snapshot').set({ writer: DELETED }).where('id', '=', id).execute();
      await db.deleteFrom('snapshotServing').where('id', '=', id).execute();
    });
  }

  /** Deletes those that were discarded, and those that a lost replica left half written. */
  async clearAway(): Promise<void> {
    const unwanted = await this.db
      .updateTable('snapshot')
      .set({ writer: DELETED })
      .where('writer', 'is not', null)
      .where('writer', 'not in', this.db.selectFrom('replica').select('replica.id'))
      .returning('id')
      .execute();
    for (const { id } of unwanted) {
      await this.contents.delete(id);
      await this.db.deleteFrom('snapshot').where('id', '=', id).execute();
    }
  }

  servings(): Promise<ServingRecord[]> {
    return this.db.selectFrom('snapshotServing').selectAll().orderBy('id').execute();
  }

  async saveServing({ id, ...serving }: ServingRecord): Promise<void> {
    await this.db
      .insertInto('snapshotServing')
      .values({ id, ...serving })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(serving))
      .execute();
  }

  async deleteServing(id: string): Promise<void> {
    await this.db.deleteFrom('snapshotServing').where('id', '=', id).execute();
  }

  private rows(viewer: Viewer): SelectQueryBuilder<Tables, 'snapshot', SnapshotRow> {
    const agentId = sql<string | null>`case when ${snapshotFollowsAgent} then "agentId" end`;
    const servedAt = sql<string | null>`(select "address" from "snapshotServing"
      where "snapshotServing"."id" = "snapshot"."id")`;
    return this.db
      .selectFrom('snapshot')
      .select([
        'id',
        'name',
        'charset',
        'ownerId',
        'sharing',
        'teamId',
        'takenAt',
        'facts',
        'writer',
      ])
      .select([...namesOf('snapshot'), agentId.as('agentId'), servedAt.as('servedAt')])
      .where('writer', 'is', null)
      .where(snapshotVisibleTo(viewer));
  }
}
