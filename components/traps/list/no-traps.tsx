import { BellRing, CheckCheck, CircleHelp, Search, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { DEMO_AGENT_ID } from '@/lib/api/agents';
import { useKnownAgent } from '../../agents/queries';
import { browseHref } from '../../browse/browse-params';
import { TOUR } from '../../browse/use-tour';
import { Button, ButtonLink } from '../../ui/button';
import { EmptyState } from '../../ui/empty-state';
import type { FilterState } from '../filter/use-filter';
import { useReceiver } from '../queries';
import { TestCommand } from '../receiver/test-command';

const SHUT_STEP = TOUR.findIndex(({ edit }) => edit) + 1;

interface NoTrapsProps extends FilterState {
  /** Older notifications are still being looked through. */
  isSearching: boolean;
  onDiagnose: () => void;
}

export function NoTraps({ query, change, isSearching, onDiagnose }: NoTrapsProps): ReactNode {
  const clear = <Button onClick={() => change(null)}>Clear filters</Button>;
  const diagnose = (
    <Button icon={CircleHelp} onClick={onDiagnose}>
      Why do I see no traps?
    </Button>
  );
  if (isSearching) {
    return (
      <EmptyState icon={Search} title="Looking through older notifications…" actions={clear} />
    );
  }
  if (query === 'state=unacknowledged') {
    return (
      <EmptyState icon={CheckCheck} title="Nothing is unacknowledged" actions={clear}>
        New notifications appear here as they arrive.
      </EmptyState>
    );
  }
  if (!query) return <FirstStep>{diagnose}</FirstStep>;
  return (
    <EmptyState
      icon={SearchX}
      title="No notification matches"
      actions={
        <>
          {clear}
          {diagnose}
        </>
      }
    >
      Any that do will appear here as they arrive.
    </EmptyState>
  );
}

function FirstStep({ children }: { children: ReactNode }): ReactNode {
  const { data: receiver } = useReceiver();
  const { agent: demo } = useKnownAgent(DEMO_AGENT_ID);
  return (
    <EmptyState
      icon={BellRing}
      title="No notifications yet"
      actions={
        <>
          {receiver && (
            <div className="mb-3 flex w-full justify-center empty:hidden">
              <TestCommand receiver={receiver} />
            </div>
          )}
          {demo && (
            <ButtonLink
              variant="primary"
              href={`${browseHref({ agent: demo.id, oid: 'ifTable' })}&table=ifTable&tour=${SHUT_STEP}`}
            >
              Shut a port on the demo
            </ButtonLink>
          )}
          {children}
        </>
      }
    >
      Point a device&rsquo;s traps or informs here. The communities and users of your agents are
      accepted, and no others until an admin adds them.
    </EmptyState>
  );
}
