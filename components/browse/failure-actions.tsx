import type { ReactNode } from 'react';
import type { Run } from '@/lib/api/runs';
import { Button } from '../ui/button';
import type { Browse } from './use-browse';

/** What can be done about a failed run. */
export function FailureActions({ browse, run }: { browse: Browse; run: Run }): ReactNode {
  const { agentId, operation, maxRepetitions, unordered, capture } = run;
  const again = { agentId, operation, oid: run.oids.join(' '), maxRepetitions, unordered };
  return (
    <div className="flex shrink-0 flex-col gap-1.5">
      {run.problem?.code === 'oid-not-increasing' && (
        <Button
          size="small"
          tooltip="Walk again, and take OIDs in whatever order they come"
          onClick={() => browse.start({ ...again, unordered: true })}
        >
          Go on unordered
        </Button>
      )}
      {!capture && (
        <Button size="small" onClick={() => browse.start({ ...again, capture: true })}>
          Run again with packets
        </Button>
      )}
    </div>
  );
}
