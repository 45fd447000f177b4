'use client';

import { History, SearchX } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { Run } from '@/lib/api/runs';
import { formatCount } from '@/lib/words';
import { problemOf } from '../api/request';
import { runHref } from '../browse/browse-params';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import type { Column } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { RowLink } from '../ui/grid/row-link';
import { textCell } from '../ui/grid/text-cell';
import { byId, useRowList } from '../ui/grid/use-row-list';
import { formatMoment } from '../ui/moment';
import { Page } from '../ui/page';
import { matchesWords } from '../ui/search-list';
import { formatElapsed } from './figures';
import { OPERATION_NAMES, runTitle } from './operations';
import { useRuns } from './queries';
import { ResumeButton, StopButton } from './run-buttons';
import { RunState } from './run-state';

const COLUMNS: Column<Run>[] = [
  {
    id: 'run',
    header: 'Run',
    width: 150,
    grow: 1.2,
    cell: (run) => (
      <RowLink href={runHref(run)}>
        {OPERATION_NAMES[run.operation]}{' '}
        <span className="ml-0.5 font-mono text-xs font-normal">{run.oids.join(' ')}</span>
      </RowLink>
    ),
  },
  { id: 'agent', header: 'Agent', width: 110, grow: 0.8, cell: (run) => textCell(run.agentName) },
  {
    id: 'state',
    header: 'State',
    width: 110,
    grow: 1.4,
    cell: ({ state, problem }) => (
      <>
        <RunState state={state} />
        <span title={problem?.message} className="truncate text-xs text-muted">
          {problem?.message}
        </span>
      </>
    ),
  },
  { id: 'rows', header: 'Rows', width: 92, cell: (run) => textCell(formatCount(run.count)) },
  { id: 'time', header: 'Time', width: 100, cell: (run) => textCell(formatElapsed(run.elapsedMs)) },
  {
    id: 'start',
    header: 'Started',
    width: 132,
    cell: (run) => textCell(formatMoment(run.startedAt)),
  },
  { id: 'user', header: 'By', width: 96, cell: (run) => textCell(run.startedBy) },
  {
    id: 'actions',
    header: 'Actions',
    hideHeader: true,
    width: 160,
    cell: (run) => (
      <span className="ml-auto flex">
        <StopButton run={run} />
        <ResumeButton run={run} />
      </span>
    ),
  },
];

export function RunList(): ReactNode {
  const router = useRouter();
  const { data: runs, error } = useRuns();
  const [filter, setFilter] = useQueryState('filter', { defaultValue: '' });
  const shown = runs?.filter((run) =>
    matchesWords(filter, runTitle(run), run.startedBy, run.state),
  );
  const rowList = useRowList(shown ?? [], byId);

  return (
    <Page
      title="Runs"
      actions={<FilterInput label="Filter runs" value={filter} onChange={setFilter} />}
    >
      {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {runs?.length === 0 && (
        <EmptyState
          icon={History}
          title="No runs yet"
          actions={<ButtonLink href="/browse">Browse a device</ButtonLink>}
        >
          Each walk and get is listed here for a day, whoever started it.
        </EmptyState>
      )}
      {runs && runs.length > 0 && shown?.length === 0 && (
        <EmptyState icon={SearchX} title="No run matches">
          The filter looks at operations, OIDs, agents, states and users.
        </EmptyState>
      )}
      {shown && shown.length > 0 && (
        <Grid
          label="Runs"
          columns={COLUMNS}
          {...rowList}
          rowHeight={44}
          onOpen={(run) => router.push(runHref(run))}
        />
      )}
    </Page>
  );
}
