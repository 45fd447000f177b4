import { Check, ChevronsUpDown, Plus, Server } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatCount } from '@/lib/words';
import { SnapshotOffers } from '../snapshots/snapshot-offers';
import { classes } from '../ui/classes';
import { Popover } from '../ui/popover';
import { SearchList, SearchOption } from '../ui/search-list';
import { useAgentOffers } from './queries';
import { SimulatedBadge } from './simulated-badge';

const AGENTS_OFFERED = 50;

/** A choice that stands for several agents, or none. */
export interface AgentGroup {
  id: string;
  name: string;
  icon: ReactNode;
}

interface OffersProps {
  chosenId: string | undefined;
  onChoose: (id: string) => void;
  /** Listed first, until something is typed. */
  groups?: readonly AgentGroup[];
  /** Listed after the agents. */
  offersSnapshots?: boolean;
  /** With it, the list ends in "New agent". */
  onNew?: () => void;
}

interface AgentDropdownProps extends OffersProps {
  /** The name of what is chosen. */
  name: string | undefined;
  placeholder?: string;
  badges?: ReactNode;
  /** Sets the button's width. */
  className: string;
}

/** A button that opens a searchable list of agents. */
export function AgentDropdown({
  name,
  placeholder = 'Choose an agent',
  badges,
  className,
  ...offers
}: AgentDropdownProps): ReactNode {
  const trigger = (
    <button
      type="button"
      aria-label={`Agent: ${name ?? 'none'}`}
      className={classes(
        'control @container flex cursor-pointer items-center gap-2 bg-raised pr-2 hover:bg-hover',
        className,
      )}
    >
      <Server className="size-3.5 shrink-0 text-muted" />
      <span className="mr-auto truncate font-medium">{name ?? placeholder}</span>
      <span className="contents @max-[12rem]:hidden">{badges}</span>
      <ChevronsUpDown className="size-3.5 shrink-0 text-muted" />
    </button>
  );
  return (
    <Popover label="Agents" trigger={trigger} className="w-90">
      {(close) => (
        <Offers
          {...offers}
          onChoose={(id) => {
            offers.onChoose(id);
            close();
          }}
        />
      )}
    </Popover>
  );
}

function Offers({
  chosenId,
  onChoose,
  groups = [],
  offersSnapshots,
  onNew,
}: OffersProps): ReactNode {
  const [query, setQuery] = useState('');
  const { agents, more, isSettled } = useAgentOffers(query, AGENTS_OFFERED);
  const offers: (AgentGroup & { address?: string; builtIn?: boolean })[] = [
    ...(query ? [] : groups),
    ...agents.map((agent) => ({ ...agent, icon: <Server /> })),
  ];
  // While matches are on their way, Enter must not choose something else.
  const offersOthers = isSettled || agents.length > 0;
  return (
    <SearchList label="Find an agent" query={query} onQueryChange={setQuery}>
      {offers.map(({ id, name, icon, address, builtIn }) => (
        <SearchOption
          key={id}
          value={id}
          icon={id === chosenId ? <Check className="text-accent-ink" /> : icon}
          note={builtIn && <SimulatedBadge />}
          detail={address}
          onSelect={() => onChoose(id)}
        >
          {name}
        </SearchOption>
      ))}
      {more > 0 && (
        <p className="px-2 py-1.5 text-xs text-muted">
          {formatCount(more)} more. Type to narrow the list.
        </p>
      )}
      {offersSnapshots && offersOthers && (
        <SnapshotOffers query={query} chosenId={chosenId} onChoose={onChoose} />
      )}
      {onNew && offersOthers && (
        <SearchOption value="new" icon={<Plus />} onSelect={onNew}>
          New agent
        </SearchOption>
      )}
    </SearchList>
  );
}
