import { sql } from 'kysely';
import { isPostgres } from './database/kind';
import { readShapes } from './database/shapes';
import type { Database } from './tables';

export interface SealedRecord {
  id: string;
  sealedSecrets: string;
}

export const KEY_CHECK = 'keyCheck';

async function sealedTables(db: Database): Promise<string[]> {
  const shapes = await readShapes(db);
  return shapes
    .filter(({ columns }) => columns.some(({ name }) => name === 'sealedSecrets'))
    .map(({ name }) => name);
}

async function readSealed(db: Database, table: string, after = ''): Promise<SealedRecord[]> {
  const query = sql<SealedRecord>`select id, "sealedSecrets" from ${sql.id(table)}
    where id > ${after} and "sealedSecrets" <> '' order by id limit 200`;
  return (await query.execute(db)).rows;
}

/** What a key must open: the key check, or any secret of a database from before there was one. */
export async function findSealedSample(db: Database): Promise<SealedRecord | undefined> {
  const tables = await sealedTables(db);
  for (const table of tables.includes(KEY_CHECK) ? [KEY_CHECK, ...tables] : tables) {
    const [sample] = await readSealed(db, table);
    if (sample) return sample;
  }
  return undefined;
}

/** One that is there already stays. */
export async function addKeyCheck(db: Database, check: SealedRecord): Promise<void> {
  await sql`insert into ${sql.id(KEY_CHECK)} (id, "sealedSecrets")
    values (${check.id}, ${check.sealedSecrets}) on conflict do nothing`.execute(db);
}

/**
 * Rewrites every sealed value, within the caller's transaction, and gives their number.
 * PostgreSQL then takes only values that start with `prefix`: a replica that was cut off during a
 * rotation may come back with the old key.
 */
export async function rewriteSealed(
  db: Database,
  prefix: string,
  rewrite: (record: SealedRecord, table: string) => string,
): Promise<number> {
  let count = 0;
  for (const name of await sealedTables(db)) {
    const table = sql.id(name);
    if (isPostgres(db)) {
      await sql`alter table ${table} drop constraint if exists sealed_by_current_key`.execute(db);
    }
    let records = await readSealed(db, name);
    while (records.length > 0) {
      for (const record of records) {
        await sql`update ${table} set "sealedSecrets" = ${rewrite(record, name)}
          where id = ${record.id}`.execute(db);
      }
      if (name !== KEY_CHECK) count += records.length;
      records = await readSealed(db, name, records.at(-1)!.id);
    }
    if (isPostgres(db)) {
      const check = sql`"sealedSecrets" = '' or starts_with("sealedSecrets", ${sql.lit(prefix)})`;
      await sql`alter table ${table} add constraint sealed_by_current_key
        check (${check})`.execute(db);
    }
  }
  return count;
}

/** Rewrites the files, so that what was overwritten or deleted is no longer in them. */
export async function scrubSealed(db: Database): Promise<void> {
  if (isPostgres(db)) {
    for (const name of await sealedTables(db)) await sql`vacuum full ${sql.id(name)}`.execute(db);
  } else {
    await sql`vacuum`.execute(db);
    await sql`pragma wal_checkpoint(truncate)`.execute(db);
  }
}
