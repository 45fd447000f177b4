'use client';

import { ChartLine, Plus, SearchX } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { Watch } from '@/lib/api/watches';
import { problemOf } from '../api/request';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import type { Column } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { RowLink } from '../ui/grid/row-link';
import { byId, useRowList } from '../ui/grid/use-row-list';
import { Page } from '../ui/page';
import { matchesWords } from '../ui/search-list';
import { Sparkline } from './chart/sparkline';
import { formatFigure, formatSpan } from './figures';
import { LIVE_PATH, savedWatchHref } from './links';
import { useWatches } from './queries';
import { WatchActions } from './watch-actions';
import { WatchState } from './watch-state';

function Stacked({ under, children }: { under: string; children: ReactNode }): ReactNode {
  return (
    <span className="flex min-w-0 flex-col items-start">
      <span className="max-w-full truncate">{children}</span>
      <span title={under} className="max-w-full truncate text-xs text-muted">
        {under}
      </span>
    </span>
  );
}

const COLUMNS: Column<Watch>[] = [
  {
    id: 'name',
    header: 'Watch',
    width: 180,
    grow: 2,
    cell: (watch) => (
      <Stacked under={watch.names.join(', ')}>
        <RowLink href={savedWatchHref(watch)}>{watch.name}</RowLink>
      </Stacked>
    ),
  },
  {
    id: 'agent',
    header: 'Agent',
    width: 140,
    grow: 1,
    cell: ({ agentName, intervalSeconds, savedBy }) => (
      <Stacked under={`Every ${formatSpan(intervalSeconds)}, by ${savedBy}`}>{agentName}</Stacked>
    ),
  },
  {
    id: 'recent',
    header: 'Recent',
    width: 184,
    cell: ({ recent }) => <Sparkline figures={recent} />,
  },
  {
    id: 'latest',
    header: 'Latest',
    width: 130,
    cell: ({ recent, unit, seriesCount }) => (
      <Stacked under={seriesCount > 1 ? `Total, ${seriesCount} series` : ''}>
        <span className="font-mono text-xs">{formatFigure(recent.at(-1), unit)}</span>
      </Stacked>
    ),
  },
  {
    id: 'state',
    header: 'State',
    width: 110,
    grow: 1,
    cell: ({ state, problem }) => (
      <Stacked under={(state === 'failing' && problem?.message) || ''}>
        <WatchState state={state} />
      </Stacked>
    ),
  },
  {
    id: 'actions',
    header: 'Actions',
    hideHeader: true,
    width: 140,
    cell: (watch) => <WatchActions watch={watch} />,
  },
];

export function WatchList(): ReactNode {
  const router = useRouter();
  const { data: watches, error } = useWatches();
  const [filter, setFilter] = useQueryState('filter', { defaultValue: '' });
  const shown = (watches ?? []).filter(({ name, names, agentName, savedBy, state }) =>
    matchesWords(filter, name, agentName, savedBy, state, ...names),
  );
  const list = useRowList(shown, byId);
  const isEmpty = watches?.length === 0;

  return (
    <Page
      title="Watches"
      actions={
        <>
          {!isEmpty && <FilterInput label="Filter watches" value={filter} onChange={setFilter} />}
          <ButtonLink variant="primary" icon={Plus} href={LIVE_PATH}>
            New watch
          </ButtonLink>
        </>
      }
    >
      {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {isEmpty && (
        <EmptyState
          icon={ChartLine}
          title="No saved watches"
          actions={<ButtonLink href={LIVE_PATH}>Chart a value</ButtonLink>}
        >
          Start here, or with Watch in Browse. Once saved, a watch goes on with the tab closed.
        </EmptyState>
      )}
      {watches && !isEmpty && shown.length === 0 && (
        <EmptyState icon={SearchX} title="No watch matches">
          The filter looks at names, objects, agents, states and users.
        </EmptyState>
      )}
      {shown.length > 0 && (
        <Grid
          label="Watches"
          columns={COLUMNS}
          {...list}
          rowHeight={52}
          onOpen={(watch) => router.push(savedWatchHref(watch))}
        />
      )}
    </Page>
  );
}
