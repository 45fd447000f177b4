import { useDeferredValue, useMemo, useState } from 'react';
import type { TableLayout } from '@/lib/api/tables';
import { useChangeSet } from '../changes/use-change-set';
import { availableFields, fetchedColumns, shownFields, type Field } from './fields';
import type { ReadRow } from './read/reading';
import { useTableRead, type TableRead } from './read/use-table-read';
import { createSheet, type Sheet } from './sheet';
import { useArrangedRows } from './use-arranged-rows';
import { useTableSettings, type SettingsControl } from './use-table-settings';

const TRIES = 3;

export interface Table extends SettingsControl {
  agentId: string;
  layout: TableLayout;
  read: TableRead;
  available: readonly Field[];
  /** The columns and the rows that are shown, in their order. */
  fields: readonly Field[];
  rows: readonly ReadRow[];
  sheet: Sheet;
  /** Reads again, and takes OIDs in whatever order they come. */
  readUnordered: () => void;
}

export function useTable(agentId: string, layout: TableLayout, openings: number): Table {
  const control = useTableSettings(layout);
  const { joined, hidden, pinned, required, lastChange, rates, sort, filter } = control.settings;
  const [found, setFound] = useState<readonly string[]>([]);
  const available = useMemo(() => availableFields(layout, joined, found), [layout, joined, found]);
  const fields = useMemo(
    () => shownFields(available, { hidden, pinned }),
    [available, hidden, pinned],
  );

  const columns = fetchedColumns(layout, available, { hidden, joined });
  const [unordered, setUnordered] = useState(false);
  const query = {
    agentId,
    oid: layout.oid,
    columns,
    lastChange,
    unordered,
    tries: TRIES,
    required: required.filter((oid) => columns?.includes(oid) ?? true),
  };
  const { appliedAt } = useChangeSet();
  const read = useTableRead(query, `${openings} ${appliedAt}`, control.settings.refreshSeconds);
  const { reading, previous } = read;

  const unseen = reading.columns.filter(
    (oid) => !found.includes(oid) && !layout.columns.some((column) => column.oid === oid),
  );
  if (unseen.length > 0) setFound([...found, ...unseen]);

  const { columns: order, end } = reading;
  const sheet = useMemo(
    () => createSheet({ columns: order, end }, previous, rates),
    [order, end, previous, rates],
  );
  const rows = useArrangedRows(reading.rows, sheet, fields, sort, useDeferredValue(filter));
  return {
    ...control,
    agentId,
    layout,
    read,
    available,
    fields,
    rows,
    sheet,
    readUnordered: () => setUnordered(true),
  };
}
