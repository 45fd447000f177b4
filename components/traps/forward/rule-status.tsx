import type { ReactNode } from 'react';
import type { Rule } from '@/lib/api/forwarding';
import { formatCount } from '@/lib/words';
import { Badge } from '../../ui/badge';
import { formatMoment } from '../../ui/moment';

const COUNTS = {
  delivered: 'delivered',
  waiting: 'waiting',
  failed: 'given up',
  dropped: 'dropped from a full queue',
  looped: 'came back in a loop',
} as const;

export function StateBadge({ rule: { enabled, status } }: { rule: Rule }): ReactNode {
  if (!enabled) return <Badge>Off</Badge>;
  if (status.retryAt) return <Badge tone="warn">Retrying</Badge>;
  return status.problem ? <Badge tone="bad">Failing</Badge> : <Badge tone="good">On</Badge>;
}

export function RuleCounts({ rule: { status } }: { rule: Rule }): ReactNode {
  const names = Object.keys(COUNTS) as (keyof typeof COUNTS)[];
  const told = names
    .filter((name) => name === 'delivered' || status[name] > 0)
    .map((name) => `${formatCount(status[name])} ${COUNTS[name]}`);
  return <span className="tabular-nums">{told.join(' · ')}</span>;
}

export function RuleProblem({ rule: { enabled, status } }: { rule: Rule }): ReactNode {
  const { problem, retryAt } = status;
  if (!problem || !enabled) return null;
  return (
    <p className="text-xs text-soft">
      <span className="text-bad">{problem.message}</span> {problem.hint}{' '}
      {retryAt && `The next try is at ${formatMoment(retryAt)}.`}
    </p>
  );
}
