import type { Series } from '@/lib/api/watches';
import { watchHeadings } from '@/lib/watch-csv';
import { csvFile } from '../exports/csv';
import type { Sample } from './samples';

/** A row for each poll, and a column for each series. A gap is an empty cell. */
export function exportHistory(
  series: readonly Series[],
  pages: AsyncIterable<Sample[]>,
): AsyncGenerator<Uint8Array, void> {
  return csvFile(watchHeadings(series), pages, ({ at, figures, restarted }) => [
    new Date(at).toISOString(),
    ...series.map((_, place) => (Number.isNaN(figures[place]) ? undefined : figures[place])),
    restarted ? 'yes' : '',
  ]);
}
