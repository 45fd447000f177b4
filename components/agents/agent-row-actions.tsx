import { Activity, ListTree } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { problemOf } from '../api/request';
import { browseHref } from '../browse/browse-params';
import { Button, ButtonLink } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { AgentMenu } from './agent-menu';
import { useTestAgent } from './queries';
import { TestResult } from './test-result';

export function AgentRowActions({ agent }: { agent: Agent }): ReactNode {
  const test = useTestAgent();
  const result = test.error ? { ok: false, problem: problemOf(test.error) } : test.data;
  return (
    <div className="ml-auto flex items-center gap-1">
      <Button
        size="small"
        variant="ghost"
        icon={Activity}
        aria-label={`Test ${agent.name}`}
        busy={test.isPending}
        onClick={() => test.mutate({ agentId: agent.id })}
      >
        Test
      </Button>
      <ButtonLink
        size="small"
        icon={ListTree}
        prefetch={false}
        aria-label={`Browse ${agent.name}`}
        href={browseHref({ agent: agent.id })}
      >
        Browse
      </ButtonLink>
      <AgentMenu agent={agent} />
      {result && (
        <Dialog
          title={`Test of ${agent.name}`}
          onClose={test.reset}
          actions={<Button onClick={test.reset}>Close</Button>}
        >
          <div className="mt-3">
            <TestResult test={result} />
          </div>
        </Dialog>
      )}
    </div>
  );
}
