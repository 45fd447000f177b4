import { Table2 } from 'lucide-react';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { useRoleReason } from '../account/queries';
import { CellEditor } from '../changes/cell-editor';
import { useChangeSet } from '../changes/use-change-set';
import { EmptyState } from '../ui/empty-state';
import type { Column, ColumnWidths } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { CHARACTER_PX } from '../ui/grid/text-cell';
import { useStableCallback } from '../ui/use-stable-callback';
import { isEditable, type Field } from './fields';
import type { ReadRow } from './read/reading';
import { cellText, type Sheet } from './sheet';
import { TableCell } from './table-cell';
import type { Table } from './use-table';

export interface Cursor {
  instance?: string;
  field?: string;
}

interface TableGridProps {
  table: Table;
  selected: number | undefined;
  /** The column that the cursor is in. */
  field: Field | undefined;
  onMove: (to: Cursor) => void;
  onOpenRow: () => void;
}

const ROWS_MEASURED = 100;
const WIDEST_PX = 4000;

/** Fits the header and the first rows, in steps, so that a growing counter seldom moves it. */
function fittedWidth(field: Field, sample: readonly ReadRow[], sheet: Sheet): number {
  const lengths = sample.map((row) => {
    const cell = sheet.sent(row, field);
    return cellText(cell).length + (cell?.quirks || row.quirks ? 3 : 0);
  });
  const least = isEditable(field) ? 13 : 5;
  const characters = Math.max(least, field.name.length + 1, Math.min(42, Math.max(...lengths)));
  return Math.ceil((characters * CHARACTER_PX + 28) / 12) * 12;
}

function headerTitle({ name, column }: Field): string {
  if (!column) return `${name}\nPart of the index`;
  const facts = [column.syntax?.name, column.units, column.access].filter(Boolean).join(', ');
  const description = column.description?.replace(/\s+/g, ' ').slice(0, 400);
  return [`${name} (${column.oid})`, facts, description].filter(Boolean).join('\n');
}

export function TableGrid({
  table,
  selected,
  field,
  onMove,
  onOpenRow,
}: TableGridProps): ReactNode {
  const { layout, fields, rows, sheet, settings, change, read } = table;
  const { sort, pinned } = settings;
  const { pending } = useChangeSet();
  const cannotSet = useRoleReason('operator');
  const frame = useRef<HTMLDivElement>(null);
  const [editing, setEditing] = useState<string>();

  const endEdit = useStableCallback(() => {
    setEditing(undefined);
    const grid = frame.current?.querySelector<HTMLElement>('[role=grid]');
    // An edit that ended with a click elsewhere leaves the focus there.
    if (document.activeElement === document.body || grid?.contains(document.activeElement)) {
      grid?.focus();
    }
  });

  const all = read.reading.rows;
  const columns = useMemo(() => {
    const sample = [...all.slice(0, ROWS_MEASURED), ...all.slice(-1)];
    return fields.map((each): Column<ReadRow> => ({
      id: each.id,
      header: each.name,
      title: headerTitle(each),
      width: fittedWidth(each, sample, sheet),
      pinned: pinned.includes(each.id),
      cell(row) {
        const oid = `${each.id}.${row.instance}`;
        return oid === editing && each.column ? (
          <CellEditor
            oid={oid}
            column={each.column}
            current={sheet.sent(row, each)}
            onDone={endEdit}
          />
        ) : (
          <TableCell sheet={sheet} row={row} field={each} pending={pending.get(oid)?.input} />
        );
      },
    }));
  }, [all, fields, sheet, pinned, pending, editing, endEdit]);

  function open({ instance }: ReadRow): void {
    if (field && isEditable(field) && !cannotSet) setEditing(`${field.id}.${instance}`);
    else onOpenRow();
  }

  /** Ascending, descending, and then the device's order again. */
  function sortBy(column: string): void {
    const again = sort?.column === column;
    change({ sort: again && sort.descending ? undefined : { column, descending: again } });
  }

  function resize(widths: ColumnWidths): void {
    const kept = Object.entries(widths).flatMap(([id, width]) =>
      width ? [[id, Math.min(width, WIDEST_PX)] as const] : [],
    );
    change({ widths: Object.fromEntries(kept) });
  }

  return (
    <div ref={frame} className="relative flex min-h-0 flex-1 flex-col">
      <Grid
        label={layout.name}
        columns={columns}
        count={rows.length}
        itemAt={(index) => rows[index]}
        keyOf={({ instance }) => instance}
        selected={selected}
        onSelect={(index) => {
          setEditing(undefined);
          onMove({ instance: rows[index]?.instance });
        }}
        cursor={{
          column: field ? fields.indexOf(field) : 0,
          onMove: (column) => onMove({ field: fields[column]?.id }),
        }}
        sort={sort}
        onSort={sortBy}
        widths={settings.widths}
        onWidthsChange={resize}
        onOpen={open}
      />
      {rows.length === 0 && (all.length > 0 || read.reading.end) && (
        <div className="pointer-events-none absolute inset-0 top-8">
          <EmptyState icon={Table2} title={all.length > 0 ? 'No row matches' : 'No rows'}>
            {all.length > 0
              ? 'A row must hold every word of the filter, in the columns that are shown.'
              : 'The table is empty, or the agent does not have it or does not let you read it.'}
          </EmptyState>
        </div>
      )}
    </div>
  );
}
