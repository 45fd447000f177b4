import { sql } from 'kysely';
import { isPostgres } from './kind';
import type { Database } from '../tables';

/**
 * A transaction that does not wait for SQLite's disk. It survives a crash of the process, and a
 * power cut once any ordinary commit has followed it.
 */
export function inUnsyncedTransaction<Result>(
  db: Database,
  work: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  if (isPostgres(db)) return db.transaction().execute(work);
  return db.connection().execute(async (connection) => {
    await sql`pragma synchronous = normal`.execute(connection);
    try {
      return await connection.transaction().execute(work);
    } finally {
      await sql`pragma synchronous = full`.execute(connection);
    }
  });
}
