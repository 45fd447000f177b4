import { copyFileSync, existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { sql } from 'kysely';
import { MibdeckError } from '@/lib/errors';
import { isPostgres } from '../database/kind';
import { openDatabase, type StoreSettings } from '../database/open';
import { sqliteFileIn, toFileError } from '../database/sqlite';
import { applied, refuseNewer } from '../migrate';
import type { Database } from '../tables';

export function mayHoldData({ dataDir, databaseUrl }: StoreSettings): boolean {
  return databaseUrl !== undefined || existsSync(sqliteFileIn(dataDir));
}

/** Opens the database as it is, without migrating it. One from a newer Mibdeck is refused. */
export async function withDatabase<Result>(
  place: StoreSettings,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const { db } = await openDatabase(place);
  try {
    refuseNewer(await applied(db));
    return await work(db);
  } catch (error) {
    const isFromDatabase = error instanceof Sqlite.SqliteError || 'severity' in Object(error);
    if (!isFromDatabase) throw error;
    throw new MibdeckError('database-refused', { cause: (error as Error).message });
  } finally {
    await db.destroy();
  }
}

/** As `withDatabase`, for work that makes no sense on a new one. */
export async function withExistingDatabase<Result>(
  place: StoreSettings,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const missing = { place: place.databaseUrl ? 'the PostgreSQL database' : place.dataDir };
  if (!mayHoldData(place)) throw new MibdeckError('no-data', missing);
  return withDatabase(place, async (db) => {
    if ((await applied(db)).length === 0) throw new MibdeckError('no-data', missing);
    return work(db);
  });
}

/** Reads one moment of the database, and holds no writer up. */
export function inSnapshot<Result>(
  db: Database,
  work: (snapshot: Database) => Promise<Result>,
): Promise<Result> {
  return db.transaction().execute(async (snapshot) => {
    if (isPostgres(db)) {
      await sql`set transaction isolation level repeatable read, read only`.execute(snapshot);
      // The reader of a backup may be slow.
      await sql`set local idle_in_transaction_session_timeout = 0`.execute(snapshot);
    }
    return work(snapshot);
  });
}

/** Copies a SQLite database to another directory without writing to it. */
export async function duplicateSqlite(from: string, to: string): Promise<void> {
  const path = sqliteFileIn(from);
  if (!existsSync(path)) throw new MibdeckError('no-data', { place: from });
  try {
    // Even a reader would leave side files beside a database that was closed cleanly.
    if (!existsSync(`${path}-wal`)) return copyFileSync(path, sqliteFileIn(to));
    const source = new Sqlite(path, { readonly: true });
    try {
      source.prepare('vacuum into ?').run(sqliteFileIn(to));
    } finally {
      source.close();
    }
  } catch (error) {
    throw toFileError(error, path);
  }
}

/** Fails if anything else has the database open. SQLite then stays locked until it is closed. */
export async function requireSoleUse(db: Database): Promise<void> {
  await (isPostgres(db) ? requireNoOtherClient(db) : lockSqlite(db));
}

async function requireNoOtherClient(db: Database): Promise<void> {
  const others = sql`select 1 from pg_stat_activity
      where datname = current_database() and pid <> pg_backend_pid()
        and application_name in ('mibdeck', current_setting('application_name'))`;
  // A connection that has just been closed lingers for a moment.
  for (let tries = 0; tries < 5; tries++) {
    if ((await others.execute(db)).rows.length === 0) return;
    await sleep(100);
  }
  throw new MibdeckError('database-in-use');
}

async function lockSqlite(db: Database): Promise<void> {
  try {
    await sql`pragma busy_timeout = 300`.execute(db);
    await sql`pragma locking_mode = exclusive`.execute(db);
    await sql`begin exclusive`.execute(db);
    await sql`commit`.execute(db);
  } catch (error) {
    const isBusy = error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY');
    throw isBusy ? new MibdeckError('database-in-use') : error;
  }
}
