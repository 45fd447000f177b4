import type { ReactNode } from 'react';
import type { AgentTest } from '@/lib/api/connection-test';
import { ErrorPanel } from '../../ui/error-panel';
import { TestSteps } from './test-steps';

interface TestResultProps {
  test: AgentTest;
  /** What can be done about a failure. */
  children?: ReactNode;
}

export function TestResult({ test, children }: TestResultProps): ReactNode {
  const { ok, steps, problem, roundTripMs, sysName, sysDescr } = test;
  const roundTrip = roundTripMs !== undefined && `${Math.max(1, Math.round(roundTripMs))} ms`;
  return (
    <div className="flex flex-col gap-4">
      {ok && (
        <div
          role="status"
          className="rounded-lg border border-good/25 bg-good-wash px-3 py-2.5 wrap-anywhere"
        >
          <p className="font-medium">
            {sysName || 'The agent'} answered{roundTrip && ` in ${roundTrip}`}.
          </p>
          {sysDescr && <p className="line-clamp-3 text-soft">{sysDescr}</p>}
        </div>
      )}
      <TestSteps steps={steps}>
        {problem && <ErrorPanel problem={problem} />}
        {children}
      </TestSteps>
      {!ok && roundTrip && <p className="text-xs text-muted">A round trip takes {roundTrip}.</p>}
    </div>
  );
}
