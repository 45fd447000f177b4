import { type RawBuilder, sql } from 'kysely';
import { batches } from '@/lib/batches';
import type { ColumnKind, TableShape } from '../database/shapes';
import { isPostgres } from '../database/kind';
import type { Database } from '../tables';
import { storable } from '../text';

/** A value as JSON holds it, whichever database it came from. */
export type Cell = string | number | boolean | null;
export type Row = Cell[];

/** Both databases take at least twice as many in one statement. */
const PARAMETERS = 15_000;

const names = (columns: readonly string[]): RawBuilder<unknown> =>
  sql.join(columns.map((name) => sql.id(name)));

const columnsOf = (table: TableShape): RawBuilder<unknown> =>
  names(table.columns.map(({ name }) => name));

/** A page at a time, in the order of the key. Only a transaction makes the pages agree. */
export async function* readRows(
  db: Database,
  table: TableShape,
  filter: RawBuilder<unknown> = sql`1 = 1`,
): AsyncGenerator<Row[]> {
  const { key, columns } = table;
  const size = columns.some(({ kind }) => kind === 'bytes') ? 32 : 500;
  const page = key.length > 0 ? sql`order by ${names(key)} limit ${size}` : sql``;
  let after = sql``;
  for (;;) {
    const { rows } = await sql<Record<string, unknown>>`
      select ${columnsOf(table)} from ${sql.id(table.name)}
      where ${filter} ${after} ${page}`.execute(db);
    const last = rows.at(-1);
    if (!last) return;
    yield rows.map((row) => columns.map(({ name, kind }) => toCell(row[name], kind)));
    if (key.length === 0 || rows.length < size) return;
    after = sql`and (${names(key)}) > (${sql.join(key.map((name) => last[name]))})`;
  }
}

export async function insertRows(
  db: Database,
  table: TableShape,
  rows: readonly Row[],
  suffix: RawBuilder<unknown> = sql``,
): Promise<void> {
  const postgres = isPostgres(db);
  const size = Math.floor(PARAMETERS / table.columns.length);
  for (const some of batches(rows, size)) {
    const tuples = some.map((row) => {
      const values = table.columns.map(({ kind }, at) => fromCell(row[at]!, kind, postgres));
      return sql`(${sql.join(values)})`;
    });
    await sql`insert into ${sql.id(table.name)} (${columnsOf(table)})
      values ${sql.join(tuples)} ${suffix}`.execute(db);
  }
}

/** Adds those that the table lacks. */
export async function mergeRows(db: Database, table: TableShape, rows: Row[]): Promise<void> {
  // The audit log's trigger refuses a known id before the conflict clause is reached.
  const lacking = table.key.length === 1 ? await withoutKnown(db, table, rows) : rows;
  await insertRows(db, table, lacking, sql`on conflict do nothing`);
}

async function withoutKnown(db: Database, table: TableShape, rows: Row[]): Promise<Row[]> {
  const at = table.columns.findIndex(({ name }) => name === table.key[0]);
  const key = names(table.key);
  const found = await sql<{ id: unknown }>`select ${key} as id from ${sql.id(table.name)}
    where ${key} in (${sql.join(rows.map((row) => row[at]))})`.execute(db);
  const known = new Set(found.rows.map(({ id }) => id));
  return rows.filter((row) => !known.has(row[at]));
}

export async function countRows(db: Database, table: string): Promise<number> {
  const query = sql<{ count: number | string }>`select count(*) as count from ${sql.id(table)}`;
  return Number((await query.execute(db)).rows[0]!.count);
}

export async function clearTables(db: Database, tables: readonly TableShape[]): Promise<void> {
  for (const { name } of tables.toReversed()) await sql`delete from ${sql.id(name)}`.execute(db);
}

function toCell(value: unknown, kind: ColumnKind): Cell {
  if (value === null) return null;
  if (kind === 'bytes') return Buffer.from(value as Uint8Array).toString('base64');
  if (kind === 'boolean') return Boolean(value);
  if (kind === 'time') return new Date(value as Date | string | number).toISOString();
  return kind === 'bigint' ? String(value) : (value as Cell);
}

function fromCell(cell: Cell, kind: ColumnKind, postgres: boolean): Cell | Buffer {
  if (typeof cell === 'boolean') return postgres ? cell : Number(cell);
  if (typeof cell !== 'string') return cell;
  if (kind === 'bytes') return Buffer.from(cell, 'base64');
  return postgres ? storable(cell) : cell;
}
