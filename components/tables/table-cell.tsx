import type { ReactNode } from 'react';
import { QuirkFlag } from '../runs/quirk-flag';
import { quirkTexts } from '../runs/row-text';
import { classes } from '../ui/classes';
import { CELL_CHARACTERS } from '../ui/grid/text-cell';
import type { Field } from './fields';
import type { ReadRow } from './reading';
import { RATE, type Sheet } from './sheet';

interface TableCellProps {
  sheet: Sheet;
  row: ReadRow;
  field: Field;
  /** An edit that has not been sent. */
  pending: string | undefined;
}

export function TableCell({ sheet, row, field, pending }: TableCellProps): ReactNode {
  const cell = sheet.shown(row, field);
  const value = cell?.value.slice(0, CELL_CHARACTERS) ?? '';
  if (pending !== undefined) {
    return (
      <span
        title={`Not sent yet. The device has: ${value}`}
        className="-mx-1 truncate rounded-sm border border-dashed border-accent bg-accent-wash px-1 font-mono text-xs text-accent-ink"
      >
        {pending.slice(0, CELL_CHARACTERS) || 'empty'}
        <span className="sr-only"> (pending)</span>
      </span>
    );
  }

  const isRate = cell?.type === RATE;
  const was = isRate ? undefined : sheet.was(row, field);
  const codes = [...(cell?.quirks ?? []), ...(field.part === 0 ? (row.quirks ?? []) : [])];
  const quirks = quirkTexts({ quirks: [...new Set(codes)] }).join(' ');
  const Text = was === undefined ? 'span' : 'mark';
  const absence = isRate ? 'A rate takes two reads, with no restart between them' : 'No value';
  const notes = [
    cell && !isRate ? value : value || absence,
    cell && !isRate && cell.raw !== value && `Raw: ${cell.raw.slice(0, CELL_CHARACTERS)}`,
    was !== undefined && (was ? `Was: ${was.value.slice(0, CELL_CHARACTERS)}` : 'New'),
  ];
  return (
    <>
      <Text
        title={notes.filter(Boolean).join('\n')}
        className={classes(
          'truncate text-xs',
          value === ''
            ? 'text-muted'
            : field.column
              ? 'font-mono text-ink'
              : 'font-mono text-accent-ink',
          was !== undefined && '-mx-1 rounded-sm bg-warn-wash px-1 text-warn',
          cell?.interface && 'shrink-0',
        )}
      >
        {value || (cell && !isRate ? <i>empty</i> : '–')}
      </Text>
      {cell?.interface && (
        <span title={cell.interface} className="truncate text-xs text-soft">
          {cell.interface}
        </span>
      )}
      {quirks && <QuirkFlag text={quirks} />}
    </>
  );
}
