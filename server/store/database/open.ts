import { ALONE, type Cluster } from './cluster';
import { openSqlite } from './sqlite';
import type { Database } from '../tables';

export interface StoreSettings {
  dataDir: string;
  /** With it the data is in PostgreSQL, and else in a SQLite file in `dataDir`. */
  databaseUrl?: string;
}

export interface OpenDatabase {
  db: Database;
  kind: 'sqlite' | 'postgres';
  cluster: Cluster;
}

/** Connects, and migrates nothing. */
export async function openDatabase({ dataDir, databaseUrl }: StoreSettings): Promise<OpenDatabase> {
  if (!databaseUrl) return { db: openSqlite(dataDir), kind: 'sqlite', cluster: ALONE };
  const { openPostgres } = await import('./postgres');
  return { ...(await openPostgres(databaseUrl)), kind: 'postgres' };
}
