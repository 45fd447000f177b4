'use client';

import { KeyRound, Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { CredentialSet } from '@/lib/api/credentials';
import { formatCount } from '@/lib/words';
import { useRoleReason } from '../account/queries';
import { SharedWith } from '../agents/sharing-fields';
import { loginSummary } from '../agents/summary';
import { VersionBadge } from '../agents/version-badge';
import { problemOf } from '../api/request';
import { Button, ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import type { Column } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { RowLink } from '../ui/grid/row-link';
import { textCell } from '../ui/grid/text-cell';
import { byId, useRowList } from '../ui/grid/use-row-list';
import { Page } from '../ui/page';
import { useCredentialSets } from './queries';

const COLUMNS: Column<CredentialSet>[] = [
  {
    id: 'name',
    header: 'Name',
    width: 200,
    grow: 1,
    cell: ({ id, name }) => (
      <>
        <KeyRound className="size-3.5 shrink-0 text-muted" />
        <RowLink href={`/credentials/${id}`}>{name}</RowLink>
      </>
    ),
  },
  {
    id: 'security',
    header: 'Security',
    width: 200,
    grow: 1,
    cell: (set) => (
      <>
        <VersionBadge version={set.version} />
        {textCell(loginSummary(set))}
      </>
    ),
  },
  {
    id: 'networks',
    header: 'Networks',
    width: 140,
    grow: 1,
    cell: ({ networks }) => (
      <span className="truncate font-mono text-xs">{networks.join(', ')}</span>
    ),
  },
  { id: 'sharing', header: 'Shared with', width: 140, cell: (set) => <SharedWith {...set} /> },
  {
    id: 'owner',
    header: 'Owner',
    width: 120,
    cell: ({ ownerName }) => textCell(ownerName ?? undefined),
  },
  {
    id: 'agents',
    header: 'Agents',
    width: 90,
    cell: ({ agentCount }) => textCell(formatCount(agentCount)),
  },
];

export function CredentialSetList(): ReactNode {
  const router = useRouter();
  const { data: sets, error } = useCredentialSets();
  const list = useRowList(sets ?? [], byId);
  const reason = useRoleReason('operator');
  return (
    <Page
      title="Credentials"
      actions={
        <Button
          variant="primary"
          icon={Plus}
          disabledReason={reason}
          onClick={() => router.push('/credentials/new')}
        >
          New credential set
        </Button>
      }
    >
      {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {sets?.length === 0 && (
        <EmptyState
          icon={KeyRound}
          title="No credential sets yet"
          actions={!reason && <ButtonLink href="/credentials/new">Add a credential set</ButtonLink>}
        >
          A set holds communities or an SNMPv3 user for many agents, so you rotate them in one
          place.
        </EmptyState>
      )}
      {sets && sets.length > 0 && (
        <Grid
          label="Credential sets"
          columns={COLUMNS}
          {...list}
          rowHeight={44}
          onOpen={({ id }) => router.push(`/credentials/${id}`)}
        />
      )}
    </Page>
  );
}
