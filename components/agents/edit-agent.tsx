'use client';

import { ListTree, Lock } from 'lucide-react';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { problemOf } from '../api/request';
import { browseHref } from '../browse/browse-params';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { Page } from '../ui/page';
import { AgentForm } from './agent-form';
import { AgentMenu } from './agent-menu';
import { useAgent } from './queries';

export function EditAgent(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const { data: agent, error } = useAgent(id);
  return (
    <Page
      title={agent?.name ?? 'Agent'}
      parent={{ title: 'Agents', href: '/agents' }}
      actions={
        agent && (
          <>
            <ButtonLink icon={ListTree} href={browseHref({ agent: id })}>
              Browse
            </ButtonLink>
            {!agent.builtIn && <AgentMenu agent={agent} />}
          </>
        )
      }
    >
      {!agent && error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {agent?.builtIn && (
        <EmptyState icon={Lock} title={`${agent.name} is built in`}>
          It answers on loopback with this host&rsquo;s own system group and interfaces, and has
          nothing to set.
        </EmptyState>
      )}
      {agent?.builtIn === false && <AgentForm key={id} agent={agent} />}
    </Page>
  );
}
