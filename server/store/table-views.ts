import { unlessNameTaken } from './database/violations';
import type { Database, TableViewRecord } from './tables';

export class TableViewStore {
  constructor(private readonly db: Database) {}

  list(oid?: string): Promise<TableViewRecord[]> {
    const all = this.db.selectFrom('tableView').selectAll().orderBy('nameKey').orderBy('oid');
    return (oid ? all.where('oid', '=', oid) : all).execute();
  }

  async count(): Promise<number> {
    const { count } = await this.db
      .selectFrom('tableView')
      .select(({ fn }) => fn.countAll().as('count'))
      .executeTakeFirstOrThrow();
    return Number(count);
  }

  async insert(record: TableViewRecord): Promise<'saved' | 'name-taken'> {
    const { numInsertedOrUpdatedRows } = await this.db
      .insertInto('tableView')
      .values(record)
      .onConflict((conflict) => conflict.columns(['oid', 'nameKey']).doNothing())
      .executeTakeFirstOrThrow();
    return numInsertedOrUpdatedRows ? 'saved' : 'name-taken';
  }

  update({ id, ...record }: TableViewRecord): Promise<'saved' | 'name-taken' | 'missing'> {
    return unlessNameTaken(async () => {
      const { numUpdatedRows } = await this.db
        .updateTable('tableView')
        .set(record)
        .where('id', '=', id)
        .executeTakeFirstOrThrow();
      return numUpdatedRows ? 'saved' : 'missing';
    });
  }

  /** Says whether there was such a view. */
  async delete(id: string): Promise<boolean> {
    const { numDeletedRows } = await this.db
      .deleteFrom('tableView')
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0;
  }
}
