import type { TableQuery } from '@/lib/api/tables';
import { fieldFault, hasCode } from '@/lib/errors';
import { compareOids, formatOid, type Oid } from '@/lib/oid';
import { patternAllowance, resolveName } from '@/server/mib/names';
import { baseTableOf, columnsOf, readableColumns, rowOf, tableOf } from '@/server/mib/tables';
import { deepestNamedNode, type Mib, type MibNode, nodeAt } from '@/server/mib/tree';
import type { Session } from '@/server/snmp/session/session';
import type { NamedOid } from '@/server/snmp/table/consistent';
import { discoverColumns, findEntry } from '@/server/snmp/table/discover';
import { findTable } from './layout';

/** What to read, of whichever agent. */
export type TableChoice = Omit<TableQuery, 'agentId'>;

export interface ReadPlan {
  mib: Mib;
  oid: Oid;
  table: MibNode | undefined;
  /** Absent where all that the device has are wanted. */
  columns: Oid[] | undefined;
  required: NamedOid[];
  lastChange: NamedOid | undefined;
}

/** Refuses what is wrong with a query, before anything is sent. */
export function planRead(mib: Mib, query: TableChoice): ReadPlan {
  const oid = resolveName(mib, query.oid);
  const table = findTable(mib, oid);
  const allowance = patternAllowance();
  const columnsIn = (field: 'columns' | 'required'): NamedOid[] | undefined =>
    query[field]?.map((text, at) => {
      const column = named(mib, resolveName(mib, text, allowance));
      if (!table || sharesRows(mib, table, column.oid)) return column;
      const fault = `${column.name} is not a column of ${table.name}, or of a table that joins it.`;
      throw fieldFault(`${field}.${at}`, fault);
    });
  return {
    mib,
    oid,
    table,
    columns: columnsIn('columns')?.map((column) => column.oid),
    required: columnsIn('required') ?? [],
    lastChange: query.lastChange === undefined ? undefined : instanceOf(mib, query.lastChange),
  };
}

/** The columns as far as they are known without asking the device. */
export function knownColumns({ table, columns }: ReadPlan): Oid[] {
  return columns ?? (table ? readableColumns(table).map(({ oid }) => oid) : []);
}

/** Adds the columns that the device has and the MIB lacks, unless the query named its own. */
export async function chooseColumns(
  session: Session,
  plan: ReadPlan,
  signal: AbortSignal,
): Promise<Oid[]> {
  const { mib, oid, table, columns } = plan;
  if (columns) return columns;
  const entry = table
    ? (rowOf(table)?.oid ?? [...table.oid, 1])
    : await findEntry(session, oid, (deepestNamedNode(mib, oid)?.oid.length ?? 0) + 1, signal);
  const known = new Set(table ? columnsOf(table).map(({ arc }) => arc) : []);
  const found = await discoverColumns(session, entry, known, signal).catch((error: unknown) => {
    // A device that balks at a column which it lacks still has the others.
    if (known.size > 0 && hasCode(error, 'error-status', 'empty-reply')) return [];
    throw error;
  });
  return [...knownColumns(plan), ...found.map((arc) => [...entry, arc])].sort(compareOids);
}

function sharesRows(mib: Mib, table: MibNode, column: Oid): boolean {
  const owner = tableOf(mib, column);
  if (owner?.oid.length !== column.length - 2) return false;
  return baseTableOf(mib, owner).dotted === baseTableOf(mib, table).dotted;
}

function named(mib: Mib, oid: Oid): NamedOid {
  return { oid, name: nodeAt(mib, oid)?.name ?? formatOid(oid) };
}

function instanceOf(mib: Mib, text: string): NamedOid {
  const oid = resolveName(mib, text);
  const object = oid.at(-1) === 0 ? oid.slice(0, -1) : oid;
  const node = nodeAt(mib, object);
  const isScalar = node ? node.kind === 'scalar' : deepestNamedNode(mib, oid)?.kind !== 'column';
  return isScalar ? { ...named(mib, object), oid: [...object, 0] } : named(mib, oid);
}
