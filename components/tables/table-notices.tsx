import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import type { Table } from './use-table';

/** Says why the rows in view may not be the table as it is. */
export function TableNotices({ table: { read, readUnordered } }: { table: Table }): ReactNode {
  if (!read.outcome) return null;
  const { state, problem } = read.outcome;
  const again =
    problem?.code === 'oid-not-increasing' ? (
      <Button size="small" onClick={readUnordered}>
        Read it unordered
      </Button>
    ) : (
      <Button size="small" busy={read.progress.state === 'running'} onClick={read.refresh}>
        Try again
      </Button>
    );
  if (state === 'failed' && problem) {
    return <ErrorPanel problem={problem} action={again} className="m-2" />;
  }
  if (state !== 'unsettled') return null;
  return (
    <div
      role="alert"
      className="m-2 flex shrink-0 items-start gap-2.5 rounded-lg border border-warn/25 bg-warn-wash px-3 py-2.5"
    >
      <TriangleAlert className="mt-0.5 size-4 shrink-0 text-warn" />
      <div className="flex-1">
        <p className="font-medium">The table never settled. These rows are from the last try.</p>
        <p className="text-soft">
          {problem?.message} {problem?.hint}
        </p>
      </div>
      {again}
    </div>
  );
}
