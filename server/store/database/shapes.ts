import { sql } from 'kysely';
import type { Database } from '../tables';
import { isPostgres } from './kind';

/** The types that the two databases hand over differently. */
export type ColumnKind = 'bytes' | 'boolean' | 'time' | 'bigint' | 'plain';

export interface TableShape {
  name: string;
  columns: { name: string; kind: ColumnKind }[];
  key: string[];
  references: Reference[];
}

export interface Reference {
  column: string;
  parent: string;
  parentColumn: string;
}

const KINDS: Record<string, ColumnKind> = {
  bytea: 'bytes',
  blob: 'bytes',
  bool: 'boolean',
  boolean: 'boolean',
  timestamptz: 'time',
  bigint: 'bigint',
  int8: 'bigint',
};

/** Every table as the database describes it, each after those that it refers to. */
export async function readShapes(db: Database): Promise<TableShape[]> {
  const shapes = new Map<string, TableShape>();
  for (const { table, name, type, keyPosition } of await readColumns(db)) {
    if (table.startsWith('kysely_')) continue;
    const shape = shapes.get(table) ?? { name: table, columns: [], key: [], references: [] };
    shapes.set(table, shape);
    shape.columns.push({ name, kind: KINDS[type.toLowerCase()] ?? 'plain' });
    if (keyPosition) shape.key[keyPosition - 1] = name;
  }
  for (const { table, ...reference } of await readReferences(db)) {
    shapes.get(table)?.references.push(reference);
  }

  const ordered: TableShape[] = [];
  const place = (name: string): void => {
    const shape = shapes.get(name);
    if (!shape) return;
    shapes.delete(name);
    for (const { parent } of shape.references) place(parent);
    ordered.push(shape);
  };
  [...shapes.keys()].sort().forEach(place);
  return ordered;
}

interface ColumnRow {
  table: string;
  name: string;
  type: string;
  keyPosition: number | null;
}

async function readColumns(db: Database): Promise<ColumnRow[]> {
  const query = isPostgres(db)
    ? sql<ColumnRow>`
        select t.relname as "table", c.attname as name, y.typname as type,
          array_position(k.conkey, c.attnum) as "keyPosition"
        from pg_class t
        join pg_attribute c on c.attrelid = t.oid and c.attnum > 0 and not c.attisdropped
        join pg_type y on y.oid = c.atttypid
        left join pg_constraint k on k.conrelid = t.oid and k.contype = 'p'
        where t.relkind = 'r'
          and t.relnamespace = (select oid from pg_namespace where nspname = current_schema())
        order by c.attnum`
    : sql<ColumnRow>`
        select t.name as "table", c.name, c.type, c.pk as "keyPosition"
        from sqlite_schema t, pragma_table_info(t.name) c
        where t.type = 'table' and t.name not like 'sqlite%'
        order by c.cid`;
  return (await query.execute(db)).rows;
}

async function readReferences(db: Database): Promise<(Reference & { table: string })[]> {
  const query = isPostgres(db)
    ? sql<Reference & { table: string }>`
        select t.relname as "table", c.attname as "column",
          p.relname as parent, pc.attname as "parentColumn"
        from pg_constraint k
        join pg_class t on t.oid = k.conrelid
        join pg_class p on p.oid = k.confrelid
        join pg_attribute c on c.attrelid = t.oid and c.attnum = k.conkey[1]
        join pg_attribute pc on pc.attrelid = p.oid and pc.attnum = k.confkey[1]
        where k.contype = 'f'
          and t.relnamespace = (select oid from pg_namespace where nspname = current_schema())`
    : sql<Reference & { table: string }>`
        select t.name as "table", k."from" as "column", k."table" as parent, k."to" as "parentColumn"
        from sqlite_schema t, pragma_foreign_key_list(t.name) k
        where t.type = 'table'`;
  return (await query.execute(db)).rows;
}
