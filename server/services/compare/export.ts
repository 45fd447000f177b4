import type { DifferenceRow } from '@/lib/api/compare';
import { csvFile } from '../exports/csv';

const CSV_COLUMNS: Record<string, (row: DifferenceRow) => string | undefined> = {
  difference: ({ kind }) => kind,
  oid: ({ oid }) => oid,
  module: ({ module }) => module,
  name: ({ name }) => name,
  index: ({ index }) => index,
  before: ({ before }) => before?.value,
  after: ({ after }) => after?.value,
  before_type: ({ before }) => before?.type,
  after_type: ({ after }) => after?.type,
  before_raw: ({ before }) => before?.raw,
  after_raw: ({ after }) => after?.raw,
};

export function asCsv(batches: AsyncIterable<DifferenceRow[]>): AsyncGenerator<Uint8Array, void> {
  const cells = Object.values(CSV_COLUMNS);
  return csvFile(Object.keys(CSV_COLUMNS), batches, (row) => cells.map((cell) => cell(row)));
}
