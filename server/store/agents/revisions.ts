import type { Database, Tables } from '../tables';
import { unlessNameTaken } from '../database/violations';

type Revised = 'agent' | 'credentialSet';

/** Replaces the revision before the record's, and no other. */
export function replaceRevision<Table extends Revised>(
  db: Database,
  table: Table,
  record: Tables[Table],
): Promise<'saved' | 'name-taken' | 'stale'> {
  const { id, ...changes }: Tables[Revised] = record;
  return unlessNameTaken(async () => {
    const { numUpdatedRows } = await db
      .updateTable<Revised>(table)
      .set(changes)
      .where('id', '=', id)
      .where('revision', '=', record.revision - 1)
      .executeTakeFirstOrThrow();
    return numUpdatedRows ? 'saved' : 'stale';
  });
}
