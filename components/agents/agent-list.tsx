'use client';

import { Plus, Radar, SearchX, Server } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useQueryState } from 'nuqs';
import { useState, type ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { formatCount } from '@/lib/words';
import { useRoleReason } from '../account/queries';
import { problemOf } from '../api/request';
import { AgentExportMenu } from '../transfer/export-menu';
import { ImportButton } from '../transfer/import-button';
import { Badge } from '../ui/badge';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import type { Column } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { RowLink } from '../ui/grid/row-link';
import { textCell } from '../ui/grid/text-cell';
import { Page } from '../ui/page';
import { useStableCallback } from '../ui/use-stable-callback';
import { AgentRowActions } from './agent-row-actions';
import { agentPath, useAgentSearch } from './queries';
import { SharedWith } from './sharing-fields';
import { SimulatedBadge } from './simulated-badge';
import { securitySummary } from './summary';
import { TagFilter } from './tag-filter';
import { VersionBadge } from './version-badge';

/** Rows are fetched three steps at a time, with the view in the middle one. */
const STEP = 100;

const COLUMNS: Column<Agent>[] = [
  {
    id: 'name',
    header: 'Name',
    width: 200,
    grow: 1.5,
    cell: ({ id, name, builtIn, writePolicy }) => (
      <>
        <Server className="size-3.5 shrink-0 text-muted" />
        <RowLink href={agentPath(id)}>{name}</RowLink>
        {builtIn && <SimulatedBadge />}
        {writePolicy !== 'writable' && (
          <Badge tone="warn">{writePolicy === 'read-only' ? 'Read-only' : 'Limited'}</Badge>
        )}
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
    cell: ({ version }) => <VersionBadge version={version} />,
  },
  {
    id: 'security',
    header: 'Security',
    width: 200,
    grow: 1,
    cell: (agent) => textCell(securitySummary(agent)),
  },
  {
    id: 'tags',
    header: 'Tags',
    width: 100,
    grow: 1,
    cell: ({ tags }) => (
      <span title={tags.join(', ')} className="flex h-5 flex-wrap gap-1 overflow-hidden">
        {tags.map((tag) => (
          <Badge key={tag}>{tag}</Badge>
        ))}
      </span>
    ),
  },
  { id: 'sharing', header: 'Shared with', width: 140, cell: (agent) => <SharedWith {...agent} /> },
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
  const [filter, setFilter] = useQueryState('filter', { defaultValue: '' });
  const [selected, setSelected] = useState<number>();
  const [tag, setTag] = useQueryState('tag', { defaultValue: '' });
  const [offset, setOffset] = useState(0);
  const {
    data: page,
    error,
    isPlaceholderData,
  } = useAgentSearch({ search: filter, tag, offset, limit: 3 * STEP });
  const follow = useStableCallback((first: number) =>
    setOffset(Math.max(0, Math.round(first / STEP) - 1) * STEP),
  );
  const mayAdd = !useRoleReason('operator');
  const maySweep = !useRoleReason('admin');
  const isUnfiltered = !filter && !tag && !isPlaceholderData;
  const hasOnlyDemo = isUnfiltered && page?.total === 1 && page.agents[0]?.builtIn;

  return (
    <Page
      title="Agents"
      actions={
        <>
          {page && page.total > 1 && (
            <span className="mr-1 text-xs whitespace-nowrap text-muted tabular-nums max-sm:hidden">
              {formatCount(page.total)} agents
            </span>
          )}
          <TagFilter tag={tag} onChange={(next) => void setTag(next)} />
          <FilterInput label="Filter agents" value={filter} onChange={setFilter} />
          {maySweep && (
            <ButtonLink href="/agents/sweep" icon={Radar}>
              Sweep
            </ButtonLink>
          )}
          <ImportButton />
          <AgentExportMenu search={filter} tag={tag} />
          {mayAdd && (
            <ButtonLink href="/agents/new" variant="primary" icon={Plus} className="max-sm:grow">
              New agent
            </ButtonLink>
          )}
        </>
      }
    >
      {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {page?.total === 0 && isUnfiltered && <FirstDevice mayAdd={mayAdd} />}
      {page?.total === 0 && !isUnfiltered && (
        <EmptyState icon={SearchX} title="No agent matches">
          The filter looks at names, addresses, tags and notes.
        </EmptyState>
      )}
      {page && page.total > 0 && (
        <div className="relative flex min-h-0 flex-1 flex-col">
          <Grid
            label="Agents"
            columns={COLUMNS}
            count={page.total}
            onRangeChange={follow}
            itemAt={(index) => page.agents[index - page.offset]}
            keyOf={({ id }) => id}
            rowHeight={44}
            selected={selected}
            onSelect={setSelected}
            onOpen={({ id }) => router.push(agentPath(id))}
          />
          {hasOnlyDemo && mayAdd && (
            <div className="absolute inset-x-0 top-20 bottom-0">
              <FirstDevice mayAdd />
            </div>
          )}
        </div>
      )}
    </Page>
  );
}

function FirstDevice({ mayAdd }: { mayAdd: boolean }): ReactNode {
  return (
    <EmptyState
      icon={Server}
      title={mayAdd ? 'Add your first device' : 'No agents yet'}
      actions={mayAdd && <ButtonLink href="/agents/new">Add an agent</ButtonLink>}
    >
      {mayAdd
        ? 'You need its address, and a community or an SNMPv3 user.'
        : 'Ask an operator to add a device, or to share one with you.'}
    </EmptyState>
  );
}
