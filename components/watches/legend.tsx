import { useState, type ReactNode } from 'react';
import { formatCount } from '@/lib/words';
import { ViewBar } from '../ui/bars';
import { Button } from '../ui/button';
import { CheckBox } from '../ui/check-box';
import { classes } from '../ui/classes';
import { FilterInput } from '../ui/filter-input';
import type { Column, Sort } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { HEADER_HEIGHT } from '../ui/grid/grid-header';
import { Swatch } from './chart/swatch';
import { formatFigure } from './figures';
import { STATISTICS, type Line } from './lines';
import type { ShownLines } from './use-shown-lines';

const ROW_HEIGHT = 28;
/** Half a row shows that there are more, and a tall window has room for them. */
const MOST_HEIGHT = `max(${HEADER_HEIGHT + 6.5 * ROW_HEIGHT}px, 25vh)`;
const BUSIEST = 5;
const HEADERS = { latest: 'Latest', min: 'Min', mean: 'Mean', max: 'Max' };

interface LegendProps {
  total: number;
  shown: ShownLines;
  onHighlight: (oid: string | undefined) => void;
}

function sorted(lines: readonly Line[], sort: Sort | undefined): readonly Line[] {
  const statistic = STATISTICS.find((each) => each === sort?.column);
  if (!statistic) return lines;
  const sign = sort?.descending ? -1 : 1;
  const keyOf = (line: Line): number => sign * (line[statistic] ?? sign * Number.MAX_VALUE);
  return [...lines].sort((a, b) => keyOf(a) - keyOf(b));
}

function columnsOf(shown: ShownLines, onHighlight: LegendProps['onHighlight']): Column<Line>[] {
  const drawn = new Set(shown.drawn);
  const name = (line: Line): ReactNode => (
    <span
      className="flex h-full min-w-0 flex-1 items-center gap-2.5"
      onPointerEnter={() => onHighlight(line.oid)}
      onPointerLeave={() => onHighlight(undefined)}
    >
      <label title={line.oid} className="flex min-w-0 cursor-pointer items-center gap-2.5">
        <CheckBox
          tabIndex={-1}
          checked={drawn.has(line)}
          onChange={() => shown.toggle(line)}
          className="accent-muted"
        />
        <Swatch line={line} />
        <span className="truncate text-xs">
          <span className="font-mono">{line.name}</span>{' '}
          <span className="ml-1 font-medium">{line.label}</span>
        </span>
      </label>
      <button
        tabIndex={-1}
        aria-label={`Show only ${line.title}`}
        onClick={() => shown.showOnly([line])}
        className="link text-xs opacity-0 in-[[role=row]:hover]:opacity-100"
      >
        Only
      </button>
    </span>
  );
  return [
    { id: 'series', header: 'Series', width: 240, grow: 1, cell: name },
    ...STATISTICS.map((statistic): Column<Line> => ({
      id: statistic,
      header: HEADERS[statistic],
      width: 140,
      cell: (line) => (
        <span
          title={line[statistic]?.toString()}
          className={classes('truncate font-mono text-xs', statistic !== 'latest' && 'text-soft')}
        >
          {formatFigure(line[statistic], line.unit)}
        </span>
      ),
    })),
  ];
}

/** Each line's figures over the range, and the switches that show and hide it. */
export function Legend({ total, shown, onHighlight }: LegendProps): ReactNode {
  const [sort, setSort] = useState<Sort>();
  const [cursor, setCursor] = useState<{ oid?: string; column: number }>({ column: 0 });
  const lines = sorted(shown.listed, sort);
  const selected = lines.findIndex(({ oid }) => oid === cursor.oid);
  const busiest = sorted(lines, { column: 'mean', descending: true }).slice(0, BUSIEST);

  /** Highest first, lowest first, and then the device's order again. */
  function sortBy(column: string): void {
    const again = sort?.column === column;
    const isOver = column === 'series' || (again && !sort.descending);
    setSort(isOver ? undefined : { column, descending: !again });
  }

  return (
    <section aria-label="Legend" className="shrink-0 border-t">
      {(total > BUSIEST || shown.drawn.length < total) && (
        <ViewBar className="min-h-10 gap-1 bg-panel py-1">
          <FilterInput
            label="Filter series"
            value={shown.filter}
            onChange={shown.setFilter}
            className="h-7"
          />
          <p className="mr-auto ml-2 text-xs text-muted tabular-nums max-sm:hidden">
            {formatCount(shown.drawn.length)} of {formatCount(total)} shown
          </p>
          {total > BUSIEST && (
            <Button
              variant="ghost"
              size="small"
              tooltip="Show those with the highest mean"
              onClick={() => shown.showOnly(busiest)}
            >
              Top {BUSIEST}
            </Button>
          )}
          <Button variant="ghost" size="small" onClick={shown.showAll}>
            Show all
          </Button>
          <Button variant="ghost" size="small" onClick={() => shown.showOnly([])}>
            Hide all
          </Button>
        </ViewBar>
      )}
      <div
        className="flex flex-col"
        style={{ height: HEADER_HEIGHT + total * ROW_HEIGHT, maxHeight: MOST_HEIGHT }}
        onBlur={() => onHighlight(undefined)}
      >
        <Grid
          label="Series"
          columns={columnsOf(shown, onHighlight)}
          count={lines.length}
          itemAt={(index) => lines[index]}
          keyOf={({ oid }) => oid}
          rowHeight={ROW_HEIGHT}
          selected={selected < 0 ? undefined : selected}
          onSelect={(index) => {
            setCursor((from) => ({ ...from, oid: lines[index]?.oid }));
            onHighlight(lines[index]?.oid);
          }}
          cursor={{ ...cursor, onMove: (column) => setCursor((from) => ({ ...from, column })) }}
          sort={sort}
          onSort={sortBy}
          onOpen={shown.toggle}
        />
      </div>
    </section>
  );
}
