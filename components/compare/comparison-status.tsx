import type { ReactNode } from 'react';
import type { ComparedSide, Comparison } from '@/lib/api/compare';
import type { Run } from '@/lib/api/runs';
import { countOf, formatCount } from '@/lib/words';
import { formatElapsed } from '../runs/figures';
import { StopButton } from '../runs/run-buttons';
import { RunState } from '../runs/run-state';
import { formatTaken } from '../snapshots/words';
import { StatusBar } from '../ui/bars';
import { ProgressBar } from '../ui/progress-bar';

interface Props {
  comparison: Comparison;
}

export function ComparisonProgress({ comparison }: Props): ReactNode {
  const { state, before, after, scanned } = comparison;
  return (
    <div className="m-auto flex w-full max-w-xl flex-col gap-3 p-6 pb-24 tabular-nums">
      <h2 aria-live="polite" className="font-semibold">
        {state === 'walking' ? 'Walking' : 'Comparing'}
      </h2>
      {state === 'walking' ? (
        [before, after].map(({ run }) => run && <Walk key={run.id} run={run} />)
      ) : (
        <>
          <ProgressBar label="Compared" fraction={scanned / (before.count + after.count)} />
          <p className="text-xs text-muted">{countOf(scanned, 'varbind')} so far</p>
        </>
      )}
    </div>
  );
}

function Walk({ run }: { run: Run }): ReactNode {
  const rate = run.elapsedMs > 0 ? (1000 * run.count) / run.elapsedMs : 0;
  return (
    <div className="flex min-h-12 items-center gap-x-4 gap-y-1 rounded-lg border px-3 py-2 max-sm:flex-wrap">
      <RunState state={run.state} />
      <span className="mr-auto truncate font-medium">{run.agentName}</span>
      <span className="shrink-0 text-xs text-muted">
        {countOf(run.count, 'row')}, {formatCount(rate)} rows/s, {formatElapsed(run.elapsedMs)}
      </span>
      <StopButton run={run} />
    </div>
  );
}

function describeSide({ count, takenAt }: ComparedSide): string {
  return `${countOf(count, 'varbind')}, ${formatTaken(takenAt)}`;
}

export function ComparisonSummary({ comparison }: Props): ReactNode {
  const { total, same, uncompared, before, after } = comparison;
  return (
    <StatusBar label="Summary">
      <span role="status" className="text-soft">
        {countOf(total, 'difference')}
      </span>
      <span>{formatCount(same)} alike</span>
      {uncompared > 0 && <span>{formatCount(uncompared)} not compared</span>}
      <span className="lg:ml-auto">Before: {describeSide(before)}</span>
      <span>After: {describeSide(after)}</span>
    </StatusBar>
  );
}
