import { stringify } from 'csv-stringify/sync';
import { BYTE_ORDER_MARK, CSV_OPTIONS, csvCell } from '@/lib/csv';

/** Numbers go as they are. Text is kept from becoming a formula. */
export type CsvRecord = readonly (string | number | undefined)[];

/** A file for a spreadsheet, a batch at a time. */
export async function* csvFile<Item>(
  headings: readonly string[],
  batches: AsyncIterable<readonly Item[]>,
  toRecord: (item: Item) => CsvRecord,
): AsyncGenerator<Uint8Array, void> {
  yield Buffer.from(BYTE_ORDER_MARK + linesOf([headings]));
  for await (const items of batches) {
    if (items.length > 0) yield Buffer.from(linesOf(items.map(toRecord)));
  }
}

function linesOf(records: readonly CsvRecord[]): string {
  const guarded = records.map((record) =>
    record.map((cell) => (typeof cell === 'number' ? cell : csvCell(cell))),
  );
  return stringify(guarded, CSV_OPTIONS);
}
