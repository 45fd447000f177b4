import { useMemo, useState } from 'react';

interface RowList<Item> {
  count: number;
  itemAt: (index: number) => Item | undefined;
  keyOf: (item: Item) => string;
  selected: number | undefined;
  onSelect: (index: number) => void;
}

export const byId = ({ id }: { id: string }): string => id;

/** A grid's props for rows that are all at hand. The selection follows its row when rows move. */
export function useRowList<Item>(
  rows: readonly Item[],
  keyOf: (item: Item) => string,
): RowList<Item> {
  const [selectedKey, setSelectedKey] = useState<string>();
  const selected = useMemo(
    () => (selectedKey === undefined ? -1 : rows.findIndex((row) => keyOf(row) === selectedKey)),
    [rows, keyOf, selectedKey],
  );
  return {
    count: rows.length,
    itemAt: (index) => rows[index],
    keyOf,
    selected: selected < 0 ? undefined : selected,
    onSelect: (index) => setSelectedKey(rows[index] && keyOf(rows[index])),
  };
}
