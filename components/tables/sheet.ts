import type { Cell } from '@/lib/api/tables';
import { hasRestarted, isCounter, rateOf } from '@/lib/rates';
import { formatCount } from '@/lib/words';
import type { Field } from './fields';
import type { Reading, ReadRow } from './read/reading';

/** The type of a cell that stands for a counter's rate. Its `raw` is empty while there is none. */
export const RATE = 'Rate';

/** The cells of a read, beside those of the read before it. */
export interface Sheet {
  /** As the device sent it. A hole is null. */
  sent: (row: ReadRow, field: Field) => Cell | null;
  /** The same, or a counter's rate. */
  shown: (row: ReadRow, field: Field) => Cell | null;
  /** What a changed cell held before, and `undefined` for one that has not changed. */
  was: (row: ReadRow, field: Field) => Cell | null | undefined;
}

function formatRate(rate: number): string {
  return `${rate < 100 ? Number(rate.toPrecision(3)) : formatCount(rate)}/s`;
}

/** Finds a field's cell in a row that was read with these columns. */
function cellFinder(
  columns: readonly string[],
): (row: ReadRow, field: Field) => Cell | null | undefined {
  const positions = new Map(columns.map((oid, position) => [oid, position]));
  return (row, { id, part }) => {
    if (part === undefined) return row.cells[positions.get(id) ?? -1];
    if (row.index.length > 0 || part > 0) return row.index[part];
    return { type: 'ObjectIdentifier', value: row.instance, raw: row.instance };
  };
}

export function createSheet(
  { columns, end }: Omit<Reading, 'rows'>,
  previous: Reading | undefined,
  rates: boolean,
): Sheet {
  const now = cellFinder(columns);
  const then = cellFinder(previous?.columns ?? []);
  const earlier = new Map(previous?.rows.map((row) => [row.instance, row]));
  const restarted = hasRestarted(previous?.end, end);
  const sent: Sheet['sent'] = (row, field) => now(row, field) ?? null;
  return {
    sent,
    shown(row, field) {
      const cell = sent(row, field);
      if (!rates || !cell || !field.column || !isCounter(cell)) return cell;
      const old = restarted ? undefined : earlier.get(row.instance);
      const before = old && then(old, field);
      const rate = old && before ? rateOf(before, cell, row.at - old.at) : undefined;
      if (rate === undefined) return { type: RATE, value: '', raw: '' };
      return { type: RATE, value: formatRate(rate), raw: String(rate) };
    },
    was(row, field) {
      if (!previous) return undefined;
      const old = earlier.get(row.instance);
      const before = old ? then(old, field) : null;
      const cell = now(row, field);
      return cell === undefined || before?.raw === cell?.raw ? undefined : before;
    },
  };
}

export function cellText(cell: Cell | null): string {
  if (!cell) return '';
  return cell.interface ? `${cell.value} ${cell.interface}` : cell.value;
}
