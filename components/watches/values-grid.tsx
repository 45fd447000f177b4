import { useState, type ReactNode } from 'react';
import type { WatchData } from '@/lib/api/watches';
import { Badge } from '../ui/badge';
import type { Column } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { CHARACTER_PX } from '../ui/grid/text-cell';
import { formatMoment } from '../ui/moment';
import { formatFigure } from './figures';
import type { Line } from './lines';

const MOST_COLUMNS = 100;

/** What the chart draws, as text: a row for each time, the latest first. */
export function ValuesGrid({ data, lines }: { data: WatchData; lines: Line[] }): ReactNode {
  const { times, restarts } = data;
  const [selectedTime, setSelectedTime] = useState(0);
  const flipped = (position: number): number => times.length - 1 - position;

  function timeCell(point: number): ReactNode {
    const [before = -Infinity, time = 0] = [times[point - 1], times[point]];
    return (
      <>
        <span className="text-xs text-soft tabular-nums">{formatMoment(time)}</span>
        {restarts.some((at) => at > before && at <= time) && <Badge tone="warn">Restart</Badge>}
      </>
    );
  }

  const columns: Column<number>[] = [
    { id: 'time', header: 'Time', width: 190, pinned: true, cell: timeCell },
    ...lines.slice(0, MOST_COLUMNS).map(({ oid, title, figures, unit }): Column<number> => ({
      id: oid,
      header: title,
      title: oid,
      width: Math.min(320, Math.max(140, Math.ceil(title.length * CHARACTER_PX) + 24)),
      cell: (point) => (
        <span title={figures[point]?.toString() ?? 'A gap'} className="truncate font-mono text-xs">
          {formatFigure(figures[point], unit)}
        </span>
      ),
    })),
  ];
  const selected = times.indexOf(selectedTime);
  return (
    <>
      <Grid
        label="Values"
        columns={columns}
        count={times.length}
        itemAt={flipped}
        selected={selected < 0 ? undefined : flipped(selected)}
        onSelect={(index) => setSelectedTime(times[flipped(index)] ?? 0)}
      />
      {lines.length > MOST_COLUMNS && (
        <p className="border-t px-4 py-1.5 text-xs text-muted">
          These are the first {MOST_COLUMNS} series. Filter them below, or export them all.
        </p>
      )}
    </>
  );
}
