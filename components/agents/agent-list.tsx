'use client';

import { Plus, SearchX, Server } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useQueryState } from 'nuqs';
import { useState, type ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { problemOf } from '../api/request';
import { Badge } from '../ui/badge';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import type { Column } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { Page } from '../ui/page';
import { matchesWords } from '../ui/search-list';
import { AgentRowActions } from './agent-row-actions';
import { agentPath, useAgents } from './queries';
import { securitySummary } from './summary';

const COLUMNS: Column<Agent>[] = [
  {
    id: 'name',
    header: 'Name',
    width: 160,
    grow: 1,
    cell: ({ id, name, builtIn }) => (
      <>
        <Server className="size-3.5 shrink-0 text-muted" />
        <Link
          href={agentPath(id)}
          prefetch={false}
          className="truncate rounded-xs font-medium hover:underline"
        >
          {name}
        </Link>
        {builtIn && <Badge>Built in</Badge>}
      </>
    ),
  },
  {
    id: 'address',
    header: 'Address',
    width: 140,
    grow: 1,
    cell: ({ address }) => <span className="truncate font-mono text-xs">{address}</span>,
  },
  {
    id: 'version',
    header: 'Version',
    width: 80,
    cell: ({ version }) => <Badge tone={version === '3' ? 'accent' : 'neutral'}>v{version}</Badge>,
  },
  {
    id: 'security',
    header: 'Security',
    width: 120,
    grow: 1,
    cell: (agent) => <span className="truncate text-soft">{securitySummary(agent)}</span>,
  },
  {
    id: 'actions',
    header: 'Actions',
    hideHeader: true,
    width: 216,
    cell: (agent) => <AgentRowActions agent={agent} />,
  },
];

export function AgentList(): ReactNode {
  const router = useRouter();
  const { data: agents, error } = useAgents();
  const [filter, setFilter] = useQueryState('filter', { defaultValue: '' });
  const [selected, setSelected] = useState<number>();
  const shown = agents?.filter(({ name, address }) => matchesWords(filter, name, address));

  return (
    <Page
      title="Agents"
      actions={
        <>
          <FilterInput label="Filter agents" value={filter} onChange={setFilter} />
          <ButtonLink href="/agents/new" variant="primary" icon={Plus}>
            New agent
          </ButtonLink>
        </>
      }
    >
      {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {shown?.length === 0 && (
        <EmptyState icon={SearchX} title="No agent matches">
          The filter looks at names and addresses.
        </EmptyState>
      )}
      {shown && shown.length > 0 && (
        <div className="relative flex min-h-0 flex-1 flex-col">
          <Grid
            label="Agents"
            columns={COLUMNS}
            count={shown.length}
            itemAt={(index) => shown[index]}
            keyOf={({ id }) => id}
            rowHeight={44}
            selected={selected}
            onSelect={setSelected}
            onOpen={({ id }) => router.push(agentPath(id))}
          />
          {agents?.every(({ builtIn }) => builtIn) && (
            <div className="absolute inset-x-0 top-20 bottom-0">
              <EmptyState
                icon={Server}
                title="Add your first device"
                actions={<ButtonLink href="/agents/new">Add an agent</ButtonLink>}
              >
                You need its address, and a community or an SNMPv3 user.
              </EmptyState>
            </div>
          )}
        </div>
      )}
    </Page>
  );
}
