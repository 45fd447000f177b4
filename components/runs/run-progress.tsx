import {
  Check,
  CircleAlert,
  CircleStop,
  LoaderCircle,
  Unplug,
  type LucideIcon,
} from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Run } from '@/lib/api/runs';
import { useConnection } from '../api/socket-provider';
import { classes } from '../ui/classes';
import { formatCount, formatElapsed } from './figures';
import type { RunView } from './use-run-view';

const STATES: Record<Run['state'], { label: string; icon: LucideIcon; className: string }> = {
  running: {
    label: 'Running',
    icon: LoaderCircle,
    className: 'text-accent-ink motion-safe:*:animate-spin',
  },
  complete: { label: 'Complete', icon: Check, className: 'text-good' },
  stopped: { label: 'Stopped', icon: CircleStop, className: 'text-warn' },
  failed: { label: 'Failed', icon: CircleAlert, className: 'text-bad' },
};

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
  const { lost } = useConnection();
  const elapsed = useElapsed(run);
  const { label, icon: Icon, className } = STATES[run.state];
  return (
    <div
      role="group"
      aria-label="Progress"
      className="flex h-8 shrink-0 items-center gap-4 overflow-hidden border-t px-4 text-xs whitespace-nowrap text-muted tabular-nums"
    >
      <span role="status" className={classes('flex items-center gap-1.5 font-medium', className)}>
        <Icon className="size-3.5" />
        {label}
      </span>
      <span className="text-soft">
        {filter && `${formatCount(total)} of `}
        {formatCount(run.count)} {run.count === 1 ? 'row' : 'rows'}
      </span>
      {filter && run.state !== 'running' && scanned < run.count && (
        <span>Filtering, {Math.floor((100 * scanned) / run.count)}%</span>
      )}
      {lost && (
        <span role="status" className="flex items-center gap-1.5 text-warn">
          <Unplug className="size-3.5" />
          Reconnecting
        </span>
      )}
      <span className="ml-auto">
        {run.operation === 'walk' &&
          run.count > 0 &&
          elapsed > 0 &&
          `${formatCount((1000 * run.count) / elapsed)} rows/s`}
      </span>
      <span>{formatElapsed(elapsed)}</span>
    </div>
  );
}
