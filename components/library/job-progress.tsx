import type { ReactNode } from 'react';
import type { LibraryJob } from '@/lib/api/library';
import { countOf } from '../runs/figures';
import { classes } from '../ui/classes';
import type { Job } from './use-job';

const PHASES: Record<LibraryJob['phase'], string> = {
  waiting: 'Waiting for another change to end',
  reading: 'Reading',
  fetching: 'Fetching',
  linking: 'Linking',
  saving: 'Saving',
};

export function JobProgress({ job: { order, sent, status } }: { job: Job }): ReactNode {
  const sending = order?.kind === 'import' ? 'Uploading' : 'Starting';
  const title = status ? PHASES[status.phase] : sending;
  const fraction = status ? status.fraction : sent;
  return (
    <div className="flex flex-col gap-2">
      <div className="flex items-baseline gap-2">
        <span role="status" className="shrink-0 font-medium">
          {title}
        </span>
        <span className="truncate font-mono text-xs text-muted">{status?.current}</span>
        <span className="ml-auto shrink-0 text-xs text-muted tabular-nums">
          {!!status?.files && countOf(status.files, 'file')}
        </span>
      </div>
      <div
        role="progressbar"
        aria-label={title}
        aria-valuenow={fraction === undefined ? undefined : Math.round(fraction * 100)}
        className="h-1 overflow-hidden rounded-full bg-line"
      >
        <div
          style={{ width: `${(fraction ?? 1) * 100}%` }}
          className={classes(
            'h-full rounded-full',
            fraction === undefined ? 'bg-accent/40 motion-safe:animate-pulse' : 'bg-accent',
          )}
        />
      </div>
    </div>
  );
}
