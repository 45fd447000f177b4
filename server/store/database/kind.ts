import { sql } from 'kysely';
import type { Database } from '../tables';

/** Kysely does not name its dialect, but only PostgreSQL's numbers its parameters. */
export function isPostgres(db: Database): boolean {
  return sql`${0}`.compile(db).sql === '$1';
}
