import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf, formatCount } from '@/lib/words';
import { Reconnecting } from '../api/reconnecting';
import { Pace } from '../runs/pace';
import { RunState } from '../runs/run-state';
import { StatusBar } from '../ui/bars';
import type { Table } from './use-table';

export function TableProgress({ table: { read, rows } }: { table: Table }): ReactNode {
  const { state, attempt, count, elapsedMs } = read.progress;
  const total = read.reading.rows.length;
  const isOld = read.reading.end !== undefined && state !== 'complete' && state !== 'unsettled';
  return (
    <StatusBar label="Progress">
      {state === 'unsettled' ? (
        <span className="flex items-center gap-1.5 font-medium text-warn">
          <TriangleAlert className="size-3.5" />
          Unsettled
        </span>
      ) : (
        <RunState role="status" state={state} />
      )}
      <span className="text-soft">
        {rows.length < total && `${formatCount(rows.length)} of `}
        {countOf(total, 'row')}
        {isOld && ' from the last whole read'}
      </span>
      {isOld && state === 'running' && <span>{formatCount(count)} read again</span>}
      {attempt > 1 && <span className="text-warn">Changed while reading, try {attempt}</span>}
      <Reconnecting />
      <Pace rows={count} elapsedMs={elapsedMs} />
    </StatusBar>
  );
}
