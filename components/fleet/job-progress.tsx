import { Square, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FleetJob } from '@/lib/api/fleet';
import { fleetErrors } from '@/lib/errors/fleet';
import { countOf, formatCount } from '@/lib/words';
import { useUser } from '../account/queries';
import { formatElapsed } from '../runs/figures';
import { RunState } from '../runs/run-state';
import { StatusBar } from '../ui/bars';
import { Button } from '../ui/button';
import { toastProblem } from '../ui/toast-problem';
import { useStopJob } from './queries';
import type { Results } from './results';

interface JobProgressProps {
  results: Results;
  /** How many rows pass the filter, and how many there are. */
  shown: number;
  total: number;
  isLost: boolean;
}

export function JobProgress({ results, shown, total, isLost }: JobProgressProps): ReactNode {
  const { state, counts, elapsedMs } = results.job;
  const ended = counts.answered + counts.failed;
  const left = counts.agents - ended;
  const agentsPerSecond = elapsedMs > 0 ? (1000 * ended) / elapsedMs : 0;
  return (
    <StatusBar label="Progress">
      <RunState role="status" state={results.done ? state : 'running'} />
      <span className="text-soft">
        {formatCount(counts.answered)} of {countOf(counts.agents, 'agent')} answered
      </span>
      {counts.failed > 0 && <span className="text-bad">{formatCount(counts.failed)} failed</span>}
      {left > 0 && (
        <span>
          {formatCount(left)} {state === 'running' ? 'waiting' : 'cut short'}
        </span>
      )}
      {isLost && (
        <span role="status" className="flex items-center gap-1.5 text-warn">
          <Unplug className="size-3.5" />
          Reconnecting
        </span>
      )}
      <span className="ml-auto">
        {shown < total && `${formatCount(shown)} of `}
        {countOf(total, 'row')}
      </span>
      {agentsPerSecond >= 1 && <span>{countOf(Math.round(agentsPerSecond), 'agent')}/s</span>}
      <span>{formatElapsed(elapsedMs)}</span>
    </StatusBar>
  );
}

export function StopButton({ job }: { job: FleetJob }): ReactNode {
  const user = useUser().data;
  const stop = useStopJob(job.id);
  const mayStop = user?.role === 'admin' || user?.username === job.startedBy;
  return (
    <Button
      size="small"
      icon={Square}
      busy={stop.isPending}
      disabledReason={mayStop ? undefined : fleetErrors['not-your-fleet-job']().message}
      onClick={() => stop.mutate(undefined, { onError: toastProblem })}
    >
      Stop
    </Button>
  );
}
