import type { ReactNode } from 'react';
import type { Run } from '@/lib/api/runs';
import { ResumeButton } from '../runs/run-buttons';
import { Button } from '../ui/button';
import type { Browse } from './use-browse';

/** What can be done about a failed run. */
export function FailureActions({ browse, run }: { browse: Browse; run: Run }): ReactNode {
  const { agentId, operation, maxRepetitions, unordered, capture } = run;
  const again = { agentId, operation, oid: run.oids.join(' '), maxRepetitions, unordered };
  return (
    <div className="flex shrink-0 flex-col gap-1.5">
      <ResumeButton run={run} />
      {!capture && (
        <Button size="small" onClick={() => browse.start({ ...again, capture: true })}>
          Run again with packets
        </Button>
      )}
    </div>
  );
}
