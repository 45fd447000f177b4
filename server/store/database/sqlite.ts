import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Kysely } from 'kysely';
import { MibdeckError } from '@/lib/errors';
import { refuseNewer } from '../migrate';
import { createDialect, isDiskFull } from './sqlite-dialect';
import type { Database } from '../tables';

export const sqliteFileIn = (dataDir: string): string => join(dataDir, 'mibdeck.db');

export function openSqlite(dataDir: string): Database {
  const path = sqliteFileIn(dataDir);
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    // SQLite would create the file readable by all; its side files copy this mode.
    if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
    checkNotNewer(path);
    const database = new Sqlite(path);
    database.pragma('journal_mode = WAL');
    // What was acknowledged survives a power cut. See unsynced.ts for the exception.
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    // Most pages hold blobs that are read once, and the system caches the file anyway.
    database.pragma('cache_size = -2000');
    return new Kysely({ dialect: createDialect(database) });
  } catch (error) {
    throw toFileError(error, path);
  }
}

/** Why a database's file cannot be used, in one line. */
export function toFileError(error: unknown, path: string): MibdeckError {
  if (error instanceof MibdeckError) return error;
  if (isDiskFull(error)) return new MibdeckError('disk-full');
  const [cause = ''] = (error as Error).message.split(/[,\n]/);
  return new MibdeckError('unusable-data', { path, cause });
}

/** Looks before anything is set: even the journal mode is written to the file. */
function checkNotNewer(path: string): void {
  // Closing a writer would fold in a log that a crash has left, and a reader would leave a new one.
  const database = new Sqlite(path, { readonly: existsSync(`${path}-wal`) });
  try {
    const table = database.prepare("select 1 from sqlite_master where name = 'kysely_migration'");
    if (!table.get()) return;
    refuseNewer(database.prepare<[], string>('select name from kysely_migration').pluck().all());
  } finally {
    database.close();
  }
}
