'use client';

import { KeyRound, Lock, Radar } from 'lucide-react';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { useRoleReason, useUser } from '../account/queries';
import { problemOf } from '../api/request';
import { useCredentialSets } from '../credentials/queries';
import { ButtonLink } from '../ui/button';
import { classes } from '../ui/classes';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { Page } from '../ui/page';
import { useSweeps } from './queries';
import { SweepForm } from './sweep-form';
import { SweepHistory } from './sweep-history';
import { SweepView } from './sweep-view';

export function SweepPage(): ReactNode {
  const { data: user } = useUser();
  const reason = useRoleReason('admin');
  return (
    <Page title="Sweep" parent={{ title: 'Agents', href: '/agents' }}>
      {!reason && <Workspace />}
      {user && reason && <EmptyState icon={Lock} title={reason} />}
    </Page>
  );
}

function Workspace(): ReactNode {
  const [id, setId] = useQueryState('sweep', { history: 'push' });
  const { data: sets, error: setsError } = useCredentialSets();
  const { data: sweeps, error: sweepsError } = useSweeps();
  const error = setsError ?? sweepsError;
  if (!sets || !sweeps) return error && <ErrorPanel problem={problemOf(error)} className="m-4" />;
  if (sets.length === 0 && !id) {
    return (
      <EmptyState
        icon={KeyRound}
        title="Make a credential set first"
        actions={<ButtonLink href="/credentials/new">New credential set</ButtonLink>}
      >
        A sweep asks each address with the communities or SNMPv3 users that you choose.
      </EmptyState>
    );
  }
  return (
    <div className="flex min-h-0 flex-1 max-md:flex-col max-md:overflow-y-auto">
      <div className="shrink-0 bg-panel md:w-76 md:overflow-y-auto md:border-r">
        <div className="p-4">
          <SweepForm
            key={id}
            sets={sets}
            shown={sweeps.find((sweep) => sweep.id === id)?.input}
            isBusy={sweeps.some(({ state }) => state === 'running')}
            onStarted={setId}
          />
        </div>
        <SweepHistory sweeps={sweeps} shownId={id} />
      </div>
      <div
        className={classes(
          'flex min-w-0 flex-1 flex-col',
          id ? 'max-md:order-first max-md:min-h-3/4 max-md:border-b' : 'max-md:hidden',
        )}
      >
        {id ? (
          <SweepView key={id} id={id} />
        ) : (
          <EmptyState icon={Radar} title="Find the agents in a network">
            Enter a range and choose the credential sets to try. Nothing is saved until you choose
            from what answers.
          </EmptyState>
        )}
      </div>
    </div>
  );
}
