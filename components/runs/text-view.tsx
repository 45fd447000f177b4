import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo, useState, type ReactNode } from 'react';
import type { TextPage } from '@/lib/api/commands';
import { problemOf, request } from '../api/request';
import { ErrorPanel } from '../ui/error-panel';
import type { Column } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { CHARACTER_PX } from '../ui/grid/text-cell';
import { NoRows } from './no-rows';
import { runPath } from './queries';
import type { RunView } from './use-run-view';

/** The window moves in steps, and reaches a step beyond the tallest screen on either side. */
const STEP = 100;
const WINDOW = 4 * STEP;
const WIDEST_PX = 8000;

/** A run as Net-SNMP prints it, one varbind a row. Only the rows near the view are fetched. */
export function TextView({ view, output }: { view: RunView; output: string }): ReactNode {
  const { run, filter, total } = view;
  const [offset, setOffset] = useState(0);
  const [selected, setSelected] = useState<number>();
  const limit = Math.min(WINDOW, total - offset);
  const query = new URLSearchParams({ offset: `${offset}`, limit: `${limit}`, filter, output });
  const { data, error } = useQuery({
    queryKey: ['run text', run.id, query.toString()],
    queryFn: () => request<TextPage>('GET', `${runPath(run)}/text?${query}`),
    enabled: limit > 0,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const longest = Math.max(0, ...(data?.lines ?? []).map((line) => line.length));
  const columns = useMemo<Column<{ line: string }>[]>(
    () => [
      {
        id: 'line',
        header: 'As Net-SNMP prints it',
        width: Math.min(WIDEST_PX, Math.ceil(longest * CHARACTER_PX) + 48),
        grow: 1,
        cell: ({ line }) => (
          <span className="font-mono text-xs whitespace-pre">{line.replace(/\r?\n/g, '⏎')}</span>
        ),
      },
    ],
    [longest],
  );

  if (error) return <ErrorPanel problem={problemOf(error)} className="m-2" />;
  if (total === 0) return <NoRows view={view} />;
  return (
    <Grid
      label="Results as text"
      columns={columns}
      count={total}
      rowHeight={22}
      itemAt={(index) => {
        const line = data?.lines[index - data.offset];
        return line === undefined ? undefined : { line };
      }}
      selected={selected}
      onSelect={setSelected}
      onRangeChange={(first) => setOffset(Math.max(0, Math.floor(first / STEP) - 1) * STEP)}
    />
  );
}
