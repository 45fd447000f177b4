'use client';

import { Bell, ListTree, Lock } from 'lucide-react';
import { useParams } from 'next/navigation';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { isSnapshotId } from '@/lib/api/snapshots';
import { problemOf } from '../api/request';
import { browseHref } from '../browse/browse-params';
import { Overview } from '../overview/overview';
import { agentTrapsHref } from '../traps/trap-params';
import { Badge } from '../ui/badge';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { Page } from '../ui/page';
import { Tabs } from '../ui/tabs';
import { AgentMenu } from './agent-menu';
import { AgentForm } from './form/agent-form';
import { useAgent, useQuirks } from './queries';
import { QuirkReport } from './quirk-report';
import { SimulatedBadge } from './simulated-badge';

export function AgentPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const { data: agent, error } = useAgent(id);
  const isSnapshot = isSnapshotId(id);
  return (
    <Page
      title={agent?.name ?? 'Agent'}
      badge={isSnapshot ? <Badge>Snapshot</Badge> : agent?.builtIn && <SimulatedBadge />}
      parent={
        isSnapshot
          ? { title: 'Snapshots', href: '/snapshots' }
          : { title: 'Agents', href: '/agents' }
      }
      actions={
        agent && (
          <>
            {!isSnapshot && (
              <ButtonLink icon={Bell} href={agentTrapsHref(id)}>
                Traps
              </ButtonLink>
            )}
            <ButtonLink icon={ListTree} href={browseHref({ agent: id })}>
              Browse
            </ButtonLink>
            {!agent.builtIn && !isSnapshot && <AgentMenu agent={agent} />}
          </>
        )
      }
    >
      {!agent && error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {agent &&
        (isSnapshot ? <Overview key={id} agent={agent} /> : <AgentTabs key={id} agent={agent} />)}
    </Page>
  );
}

function AgentTabs({ agent }: { agent: Agent }): ReactNode {
  const [tab, setTab] = useQueryState('tab', { defaultValue: 'overview', history: 'push' });
  const quirkCount = useQuirks(agent.id).data?.length ?? 0;
  const chosen = tab === 'settings' || tab === 'quirks' ? tab : 'overview';
  const tabs = [
    // Unlike the form, it is let go when out of view, since it polls the device.
    {
      id: 'overview',
      title: 'Overview',
      content: chosen === 'overview' && <Overview agent={agent} />,
    },
    {
      id: 'settings',
      title: 'Settings',
      content: agent.builtIn ? (
        <EmptyState icon={Lock} title={`${agent.name} is built in`}>
          It is a simulated 48-port switch on loopback, and its settings are fixed. Values that you
          set on it last until Mibdeck restarts.
        </EmptyState>
      ) : (
        <AgentForm agent={agent} />
      ),
    },
    {
      id: 'quirks',
      title: <>Quirks {quirkCount > 0 && <Badge tone="warn">{quirkCount}</Badge>}</>,
      content: <QuirkReport agentId={agent.id} />,
    },
  ];
  return <Tabs label="Sections" tabs={tabs} chosen={chosen} onChoose={(id) => void setTab(id)} />;
}
