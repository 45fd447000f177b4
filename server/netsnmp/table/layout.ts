import { OUTPUT_ENCODING } from '../output';
import type { TextRow } from './cells';
import type { TableOptions } from './options';

/** A table that has been read. Each character stands for a byte. */
export interface TextTable {
  name: string;
  headings: readonly string[];
  /** In index order. */
  rows: readonly TextRow[];
  /** Whether it was read with GETBULK. */
  bulk: boolean;
  hasExtraColumns?: boolean;
  /** Whether SNMPv1 found nothing after it. */
  endsMib?: boolean;
}

interface Widths {
  index: number;
  cells: number[];
}

const HOLE = '?';
const INDEX = 'index';
const GETNEXT_BATCH = 10;

/** The lines that `snmptable` prints. */
export function* tableLines(table: TextTable, options: TableOptions): Generator<string> {
  const { name, rows } = table;
  const headings = options.brief ? withoutSharedStart(table.headings) : table.headings;
  const widths = { index: INDEX.length + 1, cells: headings.map(({ length }) => length) };
  const batches = batchesOf(table, options);

  for (const [at, batch] of batches.entries()) {
    if (table.endsMib && at === batches.length - 1) yield 'End of MIB';
    if (batch.length === 0 && !options.headingsOnly) continue;
    const hasHeadings = at === 0 && !options.noHeadings;
    if (hasHeadings && !options.headingsOnly) yield* [`SNMP table: ${name}`, ''];
    const heading = hasHeadings ? { index: INDEX, cells: [...headings] } : undefined;
    widen(widths, batch);
    yield* options.cellWidth
      ? wrappedLines(heading, batch, options.cellWidth, options)
      : partLines(name, heading ? [heading, ...batch] : batch, widths, options);
  }
  if (rows.length === 0) yield `${name}: No entries`;
  if (table.hasExtraColumns) yield `${name}: WARNING: More columns on agent than in MIB`;
}

/**
 * With GETBULK, snmptable lists rows as it meets them in a walk, so those without a first cell come
 * late. With GETNEXT it prints a few rows at a time, and columns widen as it goes.
 */
function batchesOf({ rows, bulk }: TextTable, options: TableOptions): (readonly TextRow[])[] {
  const firstCell = ({ cells }: TextRow): number => cells.findIndex((cell) => cell !== undefined);
  if (bulk) return [rows.toSorted((a, b) => firstCell(a) - firstCell(b))];
  if (options.lineWidth && !options.cellWidth) return [rows];
  const size = options.repetitions ?? GETNEXT_BATCH;
  return Array.from({ length: Math.floor(rows.length / size) + 1 }, (_, at) =>
    rows.slice(at * size, (at + 1) * size),
  );
}

function withoutSharedStart(headings: readonly string[]): readonly string[] {
  const [first = '', ...others] = headings;
  if (others.length === 0) return headings;
  let shared = 0;
  while (shared < first.length && others.every((each) => each[shared] === first[shared])) shared++;
  return headings.map((heading) => heading.slice(shared));
}

function widen(widths: Widths, rows: readonly TextRow[]): void {
  for (const { index, cells } of rows) {
    widths.index = Math.max(widths.index, index.length);
    cells.forEach((cell = '', at) => (widths.cells[at] = Math.max(widths.cells[at]!, cell.length)));
  }
}

function pad(text: string, width: number, { leftAligned }: TableOptions): string {
  return leftAligned ? text.padEnd(width) : text.padStart(width);
}

/** As many columns as fit a line, for all rows; then the next columns. */
function* partLines(
  name: string,
  rows: readonly TextRow[],
  widths: Widths,
  options: TableOptions,
): Generator<string> {
  const { showIndex, lineWidth = Infinity } = options;
  const separator =
    options.separator === undefined
      ? undefined
      : Buffer.from(options.separator).toString(OUTPUT_ENCODING);
  const count = widths.cells.length;

  for (let from = 0, to = 0, part = 1; from < count; from = to, part++) {
    for (let used = showIndex ? widths.index : 0; to < count; to++) {
      used += widths.cells[to]! + 1;
      if (used > lineWidth && to > from) break;
    }
    if (part > 1 && !options.noHeadings) yield* ['', `SNMP table ${name}, part ${part}`, ''];
    for (const { index, cells } of rows) {
      let line = '';
      if (showIndex) line = separator === undefined ? pad(index, widths.index, options) : index;
      for (let at = from; at < to; at++) {
        const cell = cells[at] ?? HOLE;
        if (separator === undefined) line += pad(cell, widths.cells[at]! + 1, options);
        else line += at === 0 && !showIndex ? cell : separator + cell;
      }
      yield line;
    }
  }
}

/** Cells cut to one width, with each row running on over as many lines as it needs. */
function* wrappedLines(
  heading: TextRow | undefined,
  rows: readonly TextRow[],
  width: number,
  options: TableOptions,
): Generator<string> {
  const perLine = Math.max(1, Math.floor((options.lineWidth ?? Infinity) / width));
  function* linesOf({ cells }: TextRow): Generator<string> {
    const cut = cells.map((cell = HOLE) => pad(cell.slice(0, width - 1), width, options));
    for (let at = 0; at < cut.length; at += perLine) yield cut.slice(at, at + perLine).join('');
  }
  if (heading) yield* linesOf(heading);
  for (const row of rows) {
    if (options.showIndex) yield* ['', `${INDEX}: ${row.index}`];
    yield* linesOf(row);
  }
}
