import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { FleetJob } from '@/lib/api/fleet';
import { formatCount } from '@/lib/words';
import { RunState } from '../runs/run-state';
import { Badge } from '../ui/badge';
import type { Column } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { RowLink } from '../ui/grid/row-link';
import { textCell } from '../ui/grid/text-cell';
import { byId, useRowList } from '../ui/grid/use-row-list';
import { formatMoment } from '../ui/moment';
import { jobHref } from './fleet-params';
import { useFleetJobs } from './queries';

const COLUMNS: Column<FleetJob>[] = [
  {
    id: 'question',
    header: 'Recent jobs',
    width: 200,
    grow: 2,
    cell: (job) => (
      <RowLink href={jobHref(job)} className="font-mono text-xs font-normal">
        {job.oids.join(' ')}
      </RowLink>
    ),
  },
  { id: 'tag', header: 'Tag', width: 110, grow: 0.5, cell: ({ tag }) => <Badge>{tag}</Badge> },
  { id: 'state', header: 'State', width: 110, cell: ({ state }) => <RunState state={state} /> },
  {
    id: 'answered',
    header: 'Answered',
    width: 140,
    cell: ({ counts }) =>
      textCell(`${formatCount(counts.answered)} of ${formatCount(counts.agents)}`),
  },
  {
    id: 'start',
    header: 'Started',
    width: 140,
    cell: (job) => textCell(formatMoment(job.startedAt)),
  },
  { id: 'user', header: 'By', width: 110, cell: (job) => textCell(job.startedBy) },
];

export function JobList(): ReactNode {
  const router = useRouter();
  const jobs = useFleetJobs().data ?? [];
  const list = useRowList(jobs, byId);
  if (jobs.length === 0) return null;
  return (
    <div className="flex min-h-0 flex-1 flex-col border-t">
      <Grid
        label="Recent jobs"
        columns={COLUMNS}
        {...list}
        rowHeight={36}
        onOpen={(job) => router.push(jobHref(job))}
      />
    </div>
  );
}
