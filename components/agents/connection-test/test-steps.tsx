import { CircleCheck, CircleDashed, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TestStep } from '@/lib/api/connection-test';
import type { DiagnosisStep } from '@/lib/diagnosis';
import { classes } from '../../ui/classes';

const TITLES: Record<DiagnosisStep, string> = {
  name: 'Name',
  reachability: 'Reachability',
  discovery: 'Engine discovery',
  user: 'User',
  authentication: 'Authentication',
  time: 'Time',
  privacy: 'Privacy',
  read: 'First read',
};

const OUTCOMES = {
  passed: { Icon: CircleCheck, colour: 'text-good', label: 'Passed' },
  failed: { Icon: CircleX, colour: 'text-bad', label: 'Failed' },
  skipped: { Icon: CircleDashed, colour: 'text-muted', label: 'Not reached' },
};

interface TestStepsProps {
  steps: readonly TestStep[];
  /** Shown under the step that failed. */
  children: ReactNode;
}

export function TestSteps({ steps, children }: TestStepsProps): ReactNode {
  return (
    <ol aria-label="Steps" className="flex flex-col gap-2.5">
      {steps.map(({ step, outcome, detail }) => {
        const { Icon, colour, label } = OUTCOMES[outcome];
        return (
          <li key={step} aria-label={`${TITLES[step]}: ${label}`}>
            <div className="flex items-start gap-2">
              <Icon
                role="img"
                aria-label={label}
                className={classes('mt-0.5 size-4 shrink-0', colour)}
              />
              <span
                className={classes(
                  'w-28 shrink-0',
                  outcome === 'skipped' ? 'text-muted' : 'font-medium',
                )}
              >
                {TITLES[step]}
              </span>
              <span className="min-w-0 text-xs/5 break-all text-soft">{detail}</span>
            </div>
            {outcome === 'failed' && (
              <div className="mt-2 mb-1 flex flex-col gap-2">{children}</div>
            )}
          </li>
        );
      })}
    </ol>
  );
}
