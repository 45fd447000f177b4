import { CopyPlus, Ellipsis, Pencil, Trash2 } from 'lucide-react';
import { usePathname, useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { whoMay } from '@/lib/roles';
import { IconButton } from '../ui/button';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu';
import { toastProblem } from '../ui/toast-problem';
import { agentPath, agentSettingsHref, useDeleteAgent, useDuplicateAgent } from './queries';

export function AgentMenu({ agent }: { agent: Agent }): ReactNode {
  const router = useRouter();
  const isOnItsPage = usePathname() === agentPath(agent.id);
  const duplicate = useDuplicateAgent();
  const [deleting, setDeleting] = useState(false);
  const label = `Actions for ${agent.name}`;

  if (agent.right === 'use') {
    const reason = agent.builtIn
      ? 'The built-in agent cannot be edited, duplicated or deleted.'
      : whoMay('operator');
    return <IconButton icon={Ellipsis} label={label} disabledReason={reason} />;
  }

  function editCopy(): void {
    duplicate
      .mutateAsync(agent.id)
      .then((copy) => router.push(agentSettingsHref(copy.id)), toastProblem);
  }

  return (
    <>
      <Menu trigger={<IconButton icon={Ellipsis} label={label} tooltip={undefined} />}>
        <MenuItem icon={Pencil} onSelect={() => router.push(agentSettingsHref(agent.id))}>
          Edit
        </MenuItem>
        <MenuItem icon={CopyPlus} onSelect={editCopy}>
          {agent.right === 'manage' ? 'Duplicate' : 'Duplicate without secrets'}
        </MenuItem>
        {agent.right === 'manage' && (
          <>
            <MenuSeparator />
            <MenuItem danger icon={Trash2} onSelect={() => setDeleting(true)}>
              Delete
            </MenuItem>
          </>
        )}
      </Menu>
      {deleting && (
        <DeleteDialog
          agent={agent}
          onClose={() => setDeleting(false)}
          onDeleted={() => isOnItsPage && router.replace('/agents')}
        />
      )}
    </>
  );
}

interface DeleteDialogProps {
  agent: Agent;
  onClose: () => void;
  onDeleted: () => void;
}

function DeleteDialog({ agent, onClose, onDeleted }: DeleteDialogProps): ReactNode {
  const remove = useDeleteAgent();
  return (
    <ConfirmDialog
      title={`Delete ${agent.name}?`}
      description="Its settings and stored secrets are removed for everyone. The device itself is not touched."
      onClose={onClose}
      verb="Delete"
      onConfirm={() => remove.mutateAsync(agent.id, { onSuccess: onDeleted })}
    />
  );
}
