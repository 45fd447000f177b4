import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AgentSettings } from '@/lib/api/agents';
import { problemOf } from '../../api/request';
import { ErrorPanel } from '../../ui/error-panel';
import type { ConnectionTest } from '../queries';
import { TestOffers } from './test-offers';
import { TestResult } from './test-result';

interface TestOutcomeProps {
  test: ConnectionTest;
  /** The settings have changed since, so nothing is offered. */
  stale?: boolean;
  onApply?: (changes: Partial<AgentSettings>) => void;
}

/** A connection test that has been started, in whatever state it is. */
export function TestOutcome({ test, stale, onApply }: TestOutcomeProps): ReactNode {
  if (test.isIdle) return null;
  if (test.isError) return <ErrorPanel problem={problemOf(test.error)} />;
  const searched = test.variables.tryAlgorithms === true;
  if (test.isPending) {
    return (
      <p role="status" className="flex items-center gap-2 text-soft">
        <LoaderCircle className="size-4 motion-safe:animate-spin" />
        {searched ? 'Trying the other algorithms…' : 'Testing…'}
      </p>
    );
  }
  return (
    <TestResult test={test.data}>
      {!stale && (
        <TestOffers
          test={test.data}
          searched={searched}
          onSearch={() => test.mutate({ ...test.variables, tryAlgorithms: true })}
          onApply={onApply}
        />
      )}
    </TestResult>
  );
}
