import { Ellipsis, KeyRound, RotateCcwKey, UserCheck, UserCog, UserX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Person } from '@/lib/api/people';
import { useUser } from '../account/queries';
import { TokenList } from '../account/token-list';
import { Button, IconButton } from '../ui/button';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { Dialog } from '../ui/dialog';
import { Menu, MenuItem } from '../ui/menu';
import { toastProblem } from '../ui/toast-problem';
import { AccessDialog, ResetDialog } from './access-dialogs';
import { usePeopleRequest } from './queries';

export function PersonMenu({ person }: { person: Person }): ReactNode {
  const { id, username, disabled, external } = person;
  const isMe = useUser().data?.id === id;
  const send = usePeopleRequest();
  const [dialog, setDialog] = useState<'access' | 'reset' | 'tokens' | 'disable'>();
  const close = (): void => setDialog(undefined);
  const setDisabled = (to: boolean): Promise<void> =>
    send('PATCH', `/people/${id}`, { disabled: to }).then(close);
  return (
    <>
      <Menu
        trigger={<IconButton icon={Ellipsis} label={`Manage ${username}`} tooltip={undefined} />}
      >
        <MenuItem icon={UserCog} onSelect={() => setDialog('access')}>
          Role and teams
        </MenuItem>
        <MenuItem icon={KeyRound} onSelect={() => setDialog('tokens')}>
          API tokens
        </MenuItem>
        {!external && !isMe && (
          <MenuItem icon={RotateCcwKey} onSelect={() => setDialog('reset')}>
            Reset password
          </MenuItem>
        )}
        {disabled ? (
          <MenuItem icon={UserCheck} onSelect={() => setDisabled(false).catch(toastProblem)}>
            Enable
          </MenuItem>
        ) : (
          <MenuItem icon={UserX} danger onSelect={() => setDialog('disable')}>
            Disable
          </MenuItem>
        )}
      </Menu>
      {dialog === 'access' && <AccessDialog person={person} onClose={close} />}
      {dialog === 'reset' && <ResetDialog person={person} onClose={close} />}
      {dialog === 'tokens' && (
        <Dialog
          wide
          title={`API tokens of ${username}`}
          actions={<Button onClick={close}>Close</Button>}
          onClose={close}
        >
          <div className="mt-4">
            <TokenList path={`/people/${id}/tokens`} />
          </div>
        </Dialog>
      )}
      {dialog === 'disable' && (
        <ConfirmDialog
          title={isMe ? 'Disable your own account?' : `Disable ${username}?`}
          description="Its sessions, runs and API tokens end at once. Its agents stay, and it can be enabled again."
          verb="Disable"
          onConfirm={() => setDisabled(true)}
          onClose={close}
        />
      )}
    </>
  );
}
