import type { TableColumn, TableLayout, TableSettings } from '@/lib/api/tables';
import { isWritable } from '../changes/writable';

/** A column of the grid: a part of the index, or a column of the table. */
export type Field = { id: string; name: string } & (
  { part: number; column?: undefined } | { part?: undefined; column: TableColumn }
);

export const isEditable = ({ column }: Field): boolean =>
  column !== undefined && isWritable(column.access);

export function indexFields({ index }: TableLayout): Field[] {
  const names = index.length > 0 ? index.map(({ name }) => name) : ['Index'];
  return names.map((name, part) => ({ id: `index.${part}`, name, part }));
}

/** The column at an OID. One that no MIB describes goes by its number. */
export function columnAt(layout: TableLayout, oid: string): TableColumn {
  const name = oid.slice(oid.lastIndexOf('.') + 1);
  return layout.columns.find((column) => column.oid === oid) ?? { oid, name, table: layout.oid };
}

/** All that could be shown. `found` are the device's columns that no MIB describes. */
export function availableFields(
  layout: TableLayout,
  joined: readonly string[],
  found: readonly string[],
): Field[] {
  const described = layout.columns.filter(
    ({ oid, table }) =>
      (table === layout.oid || joined.includes(table)) &&
      !layout.index.some((part) => part.oid === oid),
  );
  const numbered = found.map((oid) => columnAt(layout, oid));
  const columns = [...described, ...numbered.sort((a, b) => Number(a.name) - Number(b.name))];
  return [
    ...indexFields(layout),
    ...columns.map((column) => ({ id: column.oid, name: column.name, column })),
  ];
}

export function shownFields(
  available: readonly Field[],
  { hidden, pinned }: Pick<TableSettings, 'hidden' | 'pinned'>,
): Field[] {
  const shown = available.filter(({ id }) => !hidden.includes(id));
  return [
    ...shown.filter(({ id }) => pinned.includes(id)),
    ...shown.filter(({ id }) => !pinned.includes(id)),
  ];
}

/** The columns to ask for, or `undefined` to let the server find them. */
export function fetchedColumns(
  layout: TableLayout,
  available: readonly Field[],
  { hidden, joined }: Pick<TableSettings, 'hidden' | 'joined'>,
): string[] | undefined {
  const columns = available.flatMap(({ column }) => column?.oid ?? []);
  if (hidden.length + joined.length === 0) return undefined;
  if (layout.columns.length + columns.length === 0) return undefined;
  const shown = columns.filter((oid) => !hidden.includes(oid));
  // Even an index alone takes one column to find its rows.
  return shown.length > 0 ? shown : [layout.columns[0]?.oid ?? columns[0] ?? layout.oid];
}
