import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import type { Objects } from '../objects';
import { statusOf } from './row-status';
import { integer } from './syntax';
import type { TableDefinition } from './table-definition';
import { tableWriter } from './table-writer';

/** A conceptual table over rows that someone else holds. It suits up to some thousands of them. */
export function table<Row extends object>(definition: TableDefinition<Row>): Objects {
  const { entry, rowStatus } = definition;
  const columns = { ...definition.columns };
  if (rowStatus) columns[rowStatus.column] = { read: (row) => integer(statusOf(row)) };
  const numbers = Object.keys(columns).map(Number);
  const rowAt = (index: Oid): Row | undefined =>
    [...definition.rows()].find((row) => compareOids(definition.index(row), index) === 0);
  const writer = tableWriter(definition, rowAt);
  const columnOf = (oid: Oid): number => (isWithin(oid, entry) ? (oid[entry.length] ?? -1) : -1);

  function* instancesAfter(oid: Oid): Generator<Varbind, undefined> {
    let rows: { row: Row; index: Oid }[] | undefined;
    for (const number of numbers) {
      const column = [...entry, number];
      const from = isWithin(oid, column) ? oid.slice(column.length) : undefined;
      if (!from && compareOids(column, oid) < 0) continue;
      rows ??= Array.from(definition.rows(), (row) => ({ row, index: definition.index(row) })).sort(
        (a, b) => compareOids(a.index, b.index),
      );
      for (const { row, index } of rows) {
        if (from && compareOids(index, from) <= 0) continue;
        const value = columns[number]!.read(row);
        if (value) yield { oid: [...column, ...index], value };
      }
    }
    return undefined;
  }

  return {
    get(oid) {
      const column = columns[columnOf(oid)];
      if (!column) return { type: 'noSuchObject' };
      const row = rowAt(oid.slice(entry.length + 1));
      return (row && column.read(row)) ?? { type: 'noSuchInstance' };
    },
    after(oid) {
      const instances = instancesAfter(oid);
      return () => instances.next().value;
    },
    writerOf(oid) {
      const number = columnOf(oid);
      return columns[number]?.write || number === rowStatus?.column ? writer : undefined;
    },
  };
}
