import { ListTree, Play, Plus, Signpost } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRoleReason } from '../account/queries';
import { useAgentSearch, useKnownAgent } from '../agents/queries';
import { Button, ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import type { Browse } from './use-browse';
import { useTour } from './use-tour';

/** What the results pane shows before any run. */
export function FirstStep({ browse }: { browse: Browse }): ReactNode {
  const list = useAgentSearch({ limit: 1 }).data;
  const { agent: chosen, isMissing } = useKnownAgent(browse.agentId);
  const tour = useTour(browse);
  if (!list || (!chosen && !isMissing)) return null;
  const agent = chosen ?? list.agents[0];
  if (!agent) {
    return (
      <EmptyState icon={ListTree} title="No agents yet" actions={<AddDevice variant="primary" />}>
        Add a device to read from, or paste an snmpwalk command into the OID field.
      </EmptyState>
    );
  }

  const fresh = list.total === 1 && agent.builtIn;
  return (
    <EmptyState
      icon={ListTree}
      title={fresh ? 'Take your first walk' : 'Nothing read yet'}
      actions={
        <>
          <Button
            variant={fresh ? 'primary' : 'secondary'}
            icon={Play}
            onClick={() => browse.start({ operation: 'walk', agentId: agent.id, oid: 'mib-2' })}
          >
            Walk mib-2 on {agent.name}
          </Button>
          {agent.builtIn && (
            <Button icon={Signpost} onClick={() => tour.go(1)}>
              Take the tour
            </Button>
          )}
          {fresh && <AddDevice />}
        </>
      }
    >
      {fresh
        ? 'Demo is a simulated 48-port switch. Read it, change it and shut its ports: nothing real is touched. For a device of your own, add it or paste an snmpwalk command above.'
        : 'Choose an object in the tree or type its name, then press Enter. You can also paste an snmpwalk command above.'}
    </EmptyState>
  );
}

function AddDevice({ variant }: { variant?: 'primary' }): ReactNode {
  const cannotAdd = useRoleReason('operator');
  return cannotAdd ? (
    <Button icon={Plus} disabledReason={cannotAdd}>
      Add a device
    </Button>
  ) : (
    <ButtonLink href="/agents/new" variant={variant} icon={Plus}>
      Add a device
    </ButtonLink>
  );
}
