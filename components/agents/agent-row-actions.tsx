import { Activity, ListTree } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { browseHref } from '../browse/browse-params';
import { Button, ButtonLink } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { AgentMenu } from './agent-menu';
import { TestOutcome } from './connection-test/test-outcome';
import { useTestAgent } from './queries';

export function AgentRowActions({ agent }: { agent: Agent }): ReactNode {
  const test = useTestAgent();
  return (
    <div className="ml-auto flex items-center gap-1">
      <Button
        size="small"
        variant="ghost"
        icon={Activity}
        aria-label={`Test ${agent.name}`}
        onClick={() => test.mutate({ agentId: agent.id })}
      >
        Test
      </Button>
      <ButtonLink
        size="small"
        icon={ListTree}
        aria-label={`Browse ${agent.name}`}
        href={browseHref({ agent: agent.id })}
      >
        Browse
      </ButtonLink>
      <AgentMenu agent={agent} />
      {!test.isIdle && (
        <Dialog
          title={`Test of ${agent.name}`}
          onClose={test.reset}
          actions={<Button onClick={test.reset}>Close</Button>}
        >
          <div className="mt-3">
            <TestOutcome test={test} />
          </div>
        </Dialog>
      )}
    </div>
  );
}
