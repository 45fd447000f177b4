import { useMemo } from 'react';
import { queryWords } from '@/lib/api/row-match';
import type { Sort } from '../ui/grid/column';
import type { Field } from './fields';
import type { ReadRow } from './read/reading';
import { cellText, type Sheet } from './sheet';
import { compareKeys, sortKey } from './sort-key';

/** Works a row out once, however many times the rows are arranged while more stream in. */
function remembered<Result>(compute: (row: ReadRow) => Result): (row: ReadRow) => Result {
  const results = new WeakMap<ReadRow, Result>();
  return (row) => {
    const result = results.get(row) ?? compute(row);
    results.set(row, result);
    return result;
  };
}

/** The rows that pass the filter, in order. */
export function useArrangedRows<Row extends ReadRow>(
  rows: readonly Row[],
  sheet: Sheet,
  fields: readonly Field[],
  sort: Sort | undefined,
  filter: string,
): readonly Row[] {
  const { column, descending = false } = sort ?? {};
  const keyOf = useMemo(() => {
    const field = fields.find(({ id }) => id === column);
    return field && remembered((row) => sortKey(sheet.shown(row, field)));
  }, [sheet, fields, column]);
  const textOf = useMemo(
    () =>
      remembered((row) =>
        fields
          .map((field) => cellText(sheet.shown(row, field)))
          .join(' ')
          .toLowerCase(),
      ),
    [sheet, fields],
  );

  const sorted = useMemo(() => {
    if (!keyOf) return rows;
    const keyed = rows.map((row) => ({ row, key: keyOf(row) }));
    return keyed.sort((a, b) => compareKeys(a.key, b.key, descending)).map(({ row }) => row);
  }, [rows, keyOf, descending]);

  return useMemo(() => {
    const words = queryWords(filter);
    if (words.length === 0) return sorted;
    return sorted.filter((row) => words.every((word) => textOf(row).includes(word)));
  }, [sorted, textOf, filter]);
}
