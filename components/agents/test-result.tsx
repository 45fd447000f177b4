import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AgentTest } from '@/lib/api/agents';
import { ErrorPanel } from '../ui/error-panel';

export function TestResult({ test }: { test: AgentTest }): ReactNode {
  if (test.problem) return <ErrorPanel problem={test.problem} />;
  return (
    <div
      role="status"
      className="flex items-start gap-2.5 rounded-lg border border-good/25 bg-good-wash px-3 py-2.5"
    >
      <CircleCheck className="mt-0.5 size-4 shrink-0 text-good" />
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium">
          {test.sysName || 'The agent'} answered in {Math.max(1, Math.round(test.roundTripMs ?? 0))}{' '}
          ms.
        </p>
        {test.sysDescr && <p className="line-clamp-3 text-soft">{test.sysDescr}</p>}
      </div>
    </div>
  );
}
