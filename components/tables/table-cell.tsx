import type { ReactNode } from 'react';
import { PendingValue } from '../changes/pending-value';
import { QuirkFlag } from '../runs/quirk-flag';
import { quirkTexts } from '../runs/row-text';
import { classes } from '../ui/classes';
import { CELL_CHARACTERS } from '../ui/grid/text-cell';
import type { Field } from './fields';
import type { ReadRow } from './read/reading';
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
  if (pending !== undefined) return <PendingValue input={pending} was={value} />;

  const isRate = cell?.type === RATE;
  const was = isRate ? undefined : sheet.was(row, field);
  const codes = [...(cell?.quirks ?? []), ...(field.part === 0 ? (row.quirks ?? []) : [])];
  const quirks = quirkTexts({ quirks: [...new Set(codes)] }).join(' ');
  const Text = was === undefined ? 'span' : 'mark';
  const colour = field.column ? 'text-ink' : 'text-accent-ink';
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
          value === '' ? 'text-muted' : ['font-mono', colour],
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
