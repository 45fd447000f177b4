import { Square } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Sweep } from '@/lib/api/sweeps';
import { countOf, formatCount } from '@/lib/words';
import { formatElapsed } from '../runs/figures';
import { RunState } from '../runs/run-state';
import { ViewBar } from '../ui/bars';
import { Button } from '../ui/button';
import { ProgressBar } from '../ui/progress-bar';
import { toastProblem } from '../ui/toast-problem';
import { useStopSweep } from './queries';

export function SweepStatus({ sweep, now }: { sweep: Sweep; now: number }): ReactNode {
  const { id, input, state, total, swept, found, startedAt, endedAt } = sweep;
  const stop = useStopSweep(id);
  const elapsedMs = Math.max(0, (endedAt ? Date.parse(endedAt) : now) - Date.parse(startedAt));
  return (
    <ViewBar className="relative gap-x-3">
      <h2 className="truncate font-mono text-xs font-medium">{input.range}</h2>
      <RunState state={state} role="status" />
      <span className="truncate text-xs text-muted tabular-nums">
        {formatCount(swept)} of {formatCount(total)} swept · {countOf(found, 'answer')} ·{' '}
        {formatElapsed(elapsedMs)}
      </span>
      {state === 'running' && (
        <>
          <Button
            size="small"
            icon={Square}
            className="ml-auto"
            busy={stop.isPending}
            onClick={() => stop.mutate(undefined, { onError: toastProblem })}
          >
            Stop
          </Button>
          <div className="absolute inset-x-0 -bottom-0.5">
            <ProgressBar label="Addresses swept" fraction={swept / total} />
          </div>
        </>
      )}
    </ViewBar>
  );
}
