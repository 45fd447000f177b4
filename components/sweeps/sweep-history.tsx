import type { ReactNode } from 'react';
import type { Sweep } from '@/lib/api/sweeps';
import { countOf } from '@/lib/words';
import { RunState } from '../runs/run-state';
import { formatDateTime } from '../ui/date-time';
import { Link } from '../ui/link';

interface SweepHistoryProps {
  sweeps: Sweep[];
  shownId: string | null;
}

export function SweepHistory({ sweeps, shownId }: SweepHistoryProps): ReactNode {
  if (sweeps.length === 0) return null;
  return (
    <nav aria-label="Latest sweeps" className="border-t p-2">
      <h2 className="px-2 py-1.5 text-xs font-medium text-muted">Latest sweeps</h2>
      {sweeps.map(({ id, input, state, found, startedAt, startedBy }) => (
        <Link
          key={id}
          href={`/agents/sweep?sweep=${id}`}
          aria-current={id === shownId ? 'page' : undefined}
          className="grid grid-cols-[1fr_auto] gap-x-2 gap-y-0.5 rounded-md px-2 py-1.5 text-xs hover:bg-hover aria-[current]:bg-raised aria-[current]:ring-1 aria-[current]:ring-line-strong"
        >
          <span className="truncate font-mono">{input.range}</span>
          <RunState state={state} />
          <span className="col-span-full truncate text-soft">
            {countOf(found, 'answer')} · {startedBy} · {formatDateTime(startedAt)}
          </span>
        </Link>
      ))}
    </nav>
  );
}
