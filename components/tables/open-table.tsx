import { Plus, Rows3, Trash2 } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import type { TableLayout } from '@/lib/api/tables';
import { DeleteRowDialog } from '../changes/rows/delete-row';
import { NewRowDialog } from '../changes/rows/new-row';
import { RowForm } from '../changes/rows/row-form';
import { useWriteReason } from '../changes/use-write-reason';
import { Button } from '../ui/button';
import { WatchButton } from '../watches/watch-button';
import { watchableCell } from '../watches/watchable';
import { CellDetails } from './cell-details';
import { columnAt, isEditable } from './fields';
import { TableHeader } from './header/table-header';
import { TableGrid, type Cursor } from './table-grid';
import { TableNotices } from './table-notices';
import { TableProgress } from './table-progress';
import { useTable } from './use-table';

interface OpenTableProps {
  agentId: string;
  layout: TableLayout;
  openings: number;
  onLocate: (oid: string) => void;
}

export function OpenTable({ agentId, layout, openings, onLocate }: OpenTableProps): ReactNode {
  const table = useTable(agentId, layout, openings);
  const { rows, fields, read } = table;

  // A table with no MIB may have been opened by a column or a cell. Its columns tell where it starts.
  const start = /^(.+)\.1\.\d+$/.exec(read.reading.columns[0] ?? '')?.[1];
  const locate = useEffectEvent(onLocate);
  useEffect(() => {
    if (start && layout.oid.startsWith(`${start}.`)) locate(start);
  }, [start, layout]);

  // Held by name and not by place, so that it outlasts a refresh, a sort and a filter.
  const [cursor, setCursor] = useState<Cursor>({});
  const selected = useMemo(
    () =>
      cursor.instance === undefined
        ? -1
        : rows.findIndex(({ instance }) => instance === cursor.instance),
    [rows, cursor.instance],
  );
  const row = rows[selected];
  const field = fields.find(({ id }) => id === cursor.field) ?? fields[0];
  const cell = row && field && table.sheet.sent(row, field);

  const [dialog, setDialog] = useState<ReactNode>();
  const common = { agentId, layout, onClose: () => setDialog(undefined) };
  const writeReason = useWriteReason(agentId);
  const needsRow = row ? undefined : 'Select a row first.';

  function openRow(): void {
    const columns = read.reading.columns.map((oid) => columnAt(layout, oid));
    setDialog(row && <RowForm {...common} columns={columns} row={row} />);
  }

  return (
    <>
      <TableHeader table={table} />
      <TableNotices table={table} />
      <TableGrid
        table={table}
        selected={row && selected}
        field={field}
        onMove={(to) => setCursor((from) => ({ ...from, ...to }))}
        onOpenRow={openRow}
      />
      <div className="flex min-h-9 shrink-0 items-center justify-end gap-1 border-t bg-panel py-0.5 pr-1.5 pl-4 max-sm:flex-wrap max-sm:[&>button]:px-1.5">
        <CellDetails
          sheet={table.sheet}
          row={row}
          field={field}
          isEditable={field !== undefined && isEditable(field) && !writeReason()}
        />
        <WatchButton
          agentId={agentId}
          subject={watchableCell(field?.column, row?.instance, cell)}
        />
        <Button
          variant="ghost"
          size="small"
          icon={Rows3}
          tooltip="See this row as a form"
          disabledReason={needsRow}
          onClick={openRow}
        >
          Open row
        </Button>
        {layout.rowStatus && (
          <>
            <Button
              variant="ghost"
              size="small"
              icon={Trash2}
              disabledReason={writeReason() ?? needsRow}
              onClick={() => setDialog(row && <DeleteRowDialog {...common} row={row} />)}
            >
              Delete row
            </Button>
            <Button
              size="small"
              icon={Plus}
              disabledReason={writeReason()}
              onClick={() => setDialog(<NewRowDialog {...common} />)}
            >
              New row
            </Button>
          </>
        )}
      </div>
      <TableProgress table={table} />
      {dialog}
    </>
  );
}
