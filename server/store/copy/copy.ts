import { randomUUID } from 'node:crypto';
import { type RawBuilder, sql } from 'kysely';
import { MibdeckError, toProblem } from '@/lib/errors';
import { clearTables, countRows, insertRows, mergeRows, readRows, type Row } from './rows';
import { isPostgres } from '../database/kind';
import { readShapes, type TableShape } from '../database/shapes';
import { KEY_CHECK } from '../sealed';
import type { Database } from '../tables';

export interface Scope {
  runs: boolean;
  sessions?: boolean;
}

/** Rows, by table. */
export type Counts = Record<string, number>;

/** These describe the running servers and their disks. Any other table is data. */
const LOCAL = [
  'attempt',
  'fleetAgent',
  'fleetAnswer',
  'fleetJob',
  'forwardDelivery',
  'libraryJob',
  'mibFolderFile',
  'replica',
  'restoration',
  'sweep',
  'sweepFinding',
  'verification',
  'watchPoll',
];

/** A copy adds to these, and to runs: what they have gained since it was made stays. */
const ONLY_GROWING = ['audit', 'mibText', 'snmpEngine', 'trap'];

/** A server fills these before anyone has used it. */
const SELF_MADE = [KEY_CHECK, 'mibText', 'snmpEngine'];

function runTables(shapes: readonly TableShape[]): string[] {
  const names = ['run'];
  for (const { name, references } of shapes) {
    if (references.some(({ parent }) => names.includes(parent))) names.push(name);
  }
  return names;
}

export function tablesIn(shapes: readonly TableShape[], { runs, sessions }: Scope): TableShape[] {
  const left = [...LOCAL, ...(runs ? [] : runTables(shapes)), ...(sessions ? [] : ['session'])];
  return shapes.filter(({ name }) => !left.includes(name));
}

/** Of the MIB texts, those of mounted folders are only a cache. */
export function dataFilter({ name }: TableShape): RawBuilder<unknown> | undefined {
  return name === 'mibText' ? sql`digest in (select digest from "mibModule")` : undefined;
}

export async function holdsData(db: Database): Promise<boolean> {
  for (const { name } of tablesIn(await readShapes(db), { runs: true })) {
    if (!SELF_MADE.includes(name) && (await countRows(db, name)) > 0) return true;
  }
  return false;
}

/** One transaction, during which nobody else changes the data. Running servers learn of it when it ends. */
export function whileReplacing<Result>(
  db: Database,
  work: (target: Database) => Promise<Result>,
): Promise<Result> {
  return db.transaction().execute(async (target) => {
    if (isPostgres(db)) {
      // Heartbeats and the rows of runs go on meanwhile.
      const locked = tablesIn(await readShapes(target), { runs: false, sessions: true });
      const tables = locked.map(({ name }) => sql.id(name));
      await sql`lock table ${sql.join(tables)} in exclusive mode`.execute(target);
    }
    await target.deleteFrom('restoration').execute();
    await target.insertInto('restoration').values({ id: randomUUID() }).execute();
    return work(target);
  });
}

/** Both have the same migrations. `target` is the transaction of `whileReplacing`. */
export async function copyTables(
  source: Database,
  target: Database,
  scope: Scope,
): Promise<Counts> {
  const shapes = await readShapes(source);
  const copied = tablesIn(shapes, scope);
  const growing = [...ONLY_GROWING, ...runTables(shapes)];
  const replaced = copied.filter(({ name }) => !growing.includes(name));
  // Such as sessions, which would go with their users even if those come back.
  const dependents = shapes.filter(
    (table) =>
      !copied.includes(table) &&
      table.references.some(({ parent }) => replaced.some(({ name }) => name === parent)),
  );
  const setAside = new Map<TableShape, Row[]>();
  for (const table of dependents) setAside.set(table, await readAll(target, table));
  await clearTables(target, [...replaced, ...dependents]);

  const counts: Counts = {};
  for (const table of copied) {
    const isReplaced = replaced.includes(table);
    for await (const rows of readRows(source, table)) {
      await (isReplaced ? insertRows : mergeRows)(target, table, rows);
    }
    const sent = await countRows(source, table.name);
    const found = await countRows(target, table.name);
    if (isReplaced ? found !== sent : found < sent) {
      throw new MibdeckError('copy-incomplete', { table: table.name, sent, found });
    }
    counts[table.name] = sent;
  }
  for (const [table, rows] of setAside) {
    await insertRows(target, table, await withParents(target, table, rows));
  }
  return counts;
}

/** No server carries on a run that was going when the copy was made. */
export async function endCopiedRuns(staging: Database): Promise<void> {
  const problem = JSON.stringify(toProblem(new MibdeckError('run-interrupted')));
  await staging
    .updateTable('run')
    .set({ state: 'failed', problem, replicaId: null })
    .where('state', '=', 'running')
    .execute();
}

async function readAll(db: Database, table: TableShape): Promise<Row[]> {
  const all: Row[] = [];
  for await (const rows of readRows(db, table)) all.push(...rows);
  return all;
}

async function withParents(db: Database, table: TableShape, rows: Row[]): Promise<Row[]> {
  let kept = rows;
  for (const { column, parent, parentColumn } of table.references) {
    const query = sql<{ id: unknown }>`select ${sql.id(parentColumn)} as id from ${sql.id(parent)}`;
    const ids = new Set((await query.execute(db)).rows.map(({ id }) => id));
    const at = table.columns.findIndex(({ name }) => name === column);
    kept = kept.filter((row) => row[at] === null || ids.has(row[at]));
  }
  return kept;
}
