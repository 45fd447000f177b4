import { useQueryClient } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import type { Agent } from '@/lib/api/agents';
import { agentPath } from '../agents/queries';
import { request } from '../api/request';
import { Button } from '../ui/button';
import { NameDialog } from '../ui/name-dialog';

/** Offers to keep the profile that a pasted command made. */
export function SaveAgent({ agent }: { agent: Agent }): ReactNode {
  const client = useQueryClient();
  const [open, setOpen] = useState(false);

  // Once the agent has been read again it is no longer unsaved, so this bar and its dialog go.
  async function save(name: string): Promise<void> {
    const saved = await request<Agent>('PUT', agentPath(agent.id), { ...agent, name });
    toast.success(`Saved ${saved.name}.`);
    await client.invalidateQueries({ queryKey: ['agents'] });
  }

  return (
    <div className="flex min-h-9 shrink-0 items-center gap-3 border-b bg-accent-wash py-1 pr-2.5 pl-4 text-xs text-soft">
      <p className="min-w-0 flex-1 wrap-anywhere">
        <span className="font-mono text-ink">{agent.address}</span> came from a command, and is not
        among your agents.
      </p>
      <Button size="small" onClick={() => setOpen(true)}>
        Save as agent
      </Button>
      {open && (
        <NameDialog
          title="Save as agent"
          description="It keeps the command's address and credentials, and is private until you share it."
          name={agent.name}
          onSave={save}
          onClose={() => setOpen(false)}
        />
      )}
    </div>
  );
}
