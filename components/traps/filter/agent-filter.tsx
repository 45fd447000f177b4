import { CircleHelp, Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { NO_AGENT } from '@/lib/api/traps';
import { AgentDropdown, type AgentGroup } from '../../agents/agent-dropdown';
import { useKnownAgent } from '../../agents/queries';

const ALL = 'all';
const GROUPS: AgentGroup[] = [
  { id: ALL, name: 'All agents', icon: <Layers /> },
  { id: NO_AGENT, name: 'Unknown senders', icon: <CircleHelp /> },
];

interface AgentFilterProps {
  chosen: string | null;
  onChoose: (id: string | null) => void;
}

export function AgentFilter({ chosen, onChoose }: AgentFilterProps): ReactNode {
  const chosenId = chosen ?? ALL;
  const group = GROUPS.find(({ id }) => id === chosenId);
  const { agent, isMissing } = useKnownAgent(group ? undefined : chosenId);
  return (
    <AgentDropdown
      className="w-46"
      name={(group ?? agent)?.name ?? (isMissing ? 'A missing agent' : '')}
      groups={GROUPS}
      chosenId={chosenId}
      onChoose={(id) => onChoose(id === ALL ? null : id)}
    />
  );
}
