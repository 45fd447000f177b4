import { LoaderCircle, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import type { ApiProblem } from '@/lib/api/problem';
import { isSnapshotId } from '@/lib/api/snapshots';
import { agentSettingsHref } from '../agents/queries';
import { browseHref } from '../browse/browse-params';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';

export const hasSettings = ({ id, builtIn }: Agent): boolean => !builtIn && !isSnapshotId(id);

export function Awaiting({ agent }: { agent: Agent }): ReactNode {
  return (
    <p role="status" className="m-auto flex items-center gap-2 pb-16 text-muted">
      <LoaderCircle className="size-4 motion-safe:animate-spin" /> Reading {agent.name}…
    </p>
  );
}

interface UnansweredProps {
  agent: Agent;
  problem: ApiProblem;
  tryAgain: ReactNode;
}

export function Unanswered({ agent, problem, tryAgain }: UnansweredProps): ReactNode {
  const actions = (
    <>
      {hasSettings(agent) && (
        <ButtonLink size="small" href={agentSettingsHref(agent.id)}>
          Check its settings
        </ButtonLink>
      )}
      {tryAgain}
    </>
  );
  return <ErrorPanel problem={problem} action={actions} className="m-4" />;
}

export function NoStandardObjects({ agent }: { agent: Agent }): ReactNode {
  const browse = browseHref({ agent: agent.id, oid: '1.3' });
  return (
    <EmptyState
      icon={SearchX}
      title={`${agent.name} has none of the standard objects`}
      actions={<ButtonLink href={browse}>Browse what it has</ButtonLink>}
    >
      {isSnapshotId(agent.id)
        ? 'It was taken of another part of the tree.'
        : 'It answers, but these credentials may be limited to another part of its tree.'}
    </EmptyState>
  );
}
