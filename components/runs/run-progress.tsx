import { useEffect, useState, type ReactNode } from 'react';
import type { Run } from '@/lib/api/runs';
import { countOf, formatCount } from '@/lib/words';
import { Reconnecting } from '../api/reconnecting';
import { StatusBar } from '../ui/bars';
import { Pace } from './pace';
import { RunState } from './run-state';
import type { RunView } from './use-run-view';

/** Keeps the clock going while a silent device gives the server nothing to report. */
function useElapsed({ state, elapsedMs }: Run): number {
  const [ticked, setTicked] = useState({ from: elapsedMs, ms: 0 });
  useEffect(() => {
    if (state !== 'running') return;
    const start = performance.now();
    const timer = setInterval(
      () => setTicked({ from: elapsedMs, ms: performance.now() - start }),
      100,
    );
    return () => clearInterval(timer);
  }, [state, elapsedMs]);
  return elapsedMs + (state === 'running' && ticked.from === elapsedMs ? ticked.ms : 0);
}

export function RunProgress({ view }: { view: RunView }): ReactNode {
  const { run, filter, total, scanned } = view;
  const elapsed = useElapsed(run);
  return (
    <StatusBar label="Progress">
      <RunState role="status" state={run.state} />
      <span className="text-soft">
        {filter && `${formatCount(total)} of `}
        {countOf(run.count, 'row')}
      </span>
      {filter && run.state !== 'running' && scanned < run.count && (
        <span>Filtering, {Math.floor((100 * scanned) / run.count)}%</span>
      )}
      <Reconnecting />
      <Pace rows={run.operation === 'walk' ? run.count : 0} elapsedMs={elapsed} />
    </StatusBar>
  );
}
