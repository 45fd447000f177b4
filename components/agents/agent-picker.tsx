import { Check, ChevronsUpDown, Plus, Server } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { Popover } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { Badge } from '../ui/badge';
import { matchesWords, SearchList, SearchOption } from '../ui/search-list';

interface AgentPickerProps {
  agents: readonly Agent[];
  chosen: Agent | undefined;
  onChoose: (id: string) => void;
}

export function AgentPicker({ agents, chosen, onChoose }: AgentPickerProps): ReactNode {
  const router = useRouter();
  const [open, setOpen] = useState(false);
  const [query, setQuery] = useState('');

  function toggle(next: boolean): void {
    setOpen(next);
    setQuery('');
  }

  return (
    <Popover.Root open={open} onOpenChange={toggle}>
      <Popover.Trigger
        aria-label={`Agent: ${chosen?.name ?? 'none'}`}
        className="control flex w-[calc(22.5%-0.8rem)] min-w-40 shrink-0 cursor-pointer items-center gap-2 bg-raised pr-2 hover:bg-hover"
      >
        <Server className="size-3.5 shrink-0 text-muted" />
        <span className="mr-auto truncate font-medium">{chosen?.name ?? 'Choose an agent'}</span>
        {chosen && <Badge>v{chosen.version}</Badge>}
        <ChevronsUpDown className="size-3.5 shrink-0 text-muted" />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content aria-label="Agents" align="start" sideOffset={6} className="floating w-90">
          <SearchList label="Find an agent" query={query} onQueryChange={setQuery}>
            {agents
              .filter(({ name, address }) => matchesWords(query, name, address))
              .map(({ id, name, address }) => (
                <SearchOption
                  key={id}
                  value={id}
                  icon={id === chosen?.id ? <Check className="text-accent-ink" /> : <Server />}
                  detail={address}
                  onSelect={() => {
                    onChoose(id);
                    toggle(false);
                  }}
                >
                  {name}
                </SearchOption>
              ))}
            <SearchOption value="new" icon={<Plus />} onSelect={() => router.push('/agents/new')}>
              New agent
            </SearchOption>
          </SearchList>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
