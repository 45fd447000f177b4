import { Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Receiver, TrapCredential } from '@/lib/api/traps';
import { countOf } from '@/lib/words';
import { useRoleReason } from '../../account/queries';
import { loginSummary } from '../../agents/summary';
import { problemOf, request } from '../../api/request';
import { SettingsGroup } from '../../settings/settings-body';
import { ShortTable } from '../../settings/short-table';
import { Button, IconButton } from '../../ui/button';
import { ConfirmDialog } from '../../ui/confirm-dialog';
import { ErrorPanel } from '../../ui/error-panel';
import { Moment } from '../../ui/moment';
import { useRefreshTraps } from '../queries';
import { CredentialDialog } from './credential-dialog';
import { credentialPath, useTrapCredentials } from './queries';

type Task =
  { verb: 'save'; credential?: TrapCredential } | { verb: 'delete'; credential: TrapCredential };

export function ExtraCredentials({ known }: { known: Receiver['credentials'] }): ReactNode {
  const reason = useRoleReason('admin');
  const { data, error } = useTrapCredentials(!reason);
  const refresh = useRefreshTraps();
  const [task, setTask] = useState<Task>();
  const close = (): void => {
    setTask(undefined);
    refresh();
  };
  const communities = countOf(known.communities, 'community', 'communities');

  return (
    <SettingsGroup
      title="Extra credentials"
      description={`For senders whose community or user no agent or credential set holds. In all, ${communities} and ${countOf(known.users, 'user')} are accepted.`}
      action={
        <Button icon={Plus} disabledReason={reason} onClick={() => setTask({ verb: 'save' })}>
          Add credential
        </Button>
      }
    >
      {error && <ErrorPanel problem={problemOf(error)} />}
      {!!data?.credentials.length && (
        <ShortTable label="Extra credentials" headings={['Name', 'Version', 'Security', 'Changed']}>
          {data.credentials.map((credential) => (
            <tr key={credential.id}>
              <td className="font-medium">{credential.name}</td>
              <td>{credential.version === '3' ? 'v3' : 'v1 and v2c'}</td>
              <td className="text-soft">
                {credential.version === '3' ? loginSummary(credential) : 'Community'}
              </td>
              <td>
                <Moment at={credential.updatedAt} />
              </td>
              <td className="whitespace-nowrap">
                <IconButton
                  icon={Pencil}
                  label={`Edit ${credential.name}`}
                  onClick={() => setTask({ verb: 'save', credential })}
                />
                <IconButton
                  icon={Trash2}
                  label={`Delete ${credential.name}`}
                  onClick={() => setTask({ verb: 'delete', credential })}
                />
              </td>
            </tr>
          ))}
        </ShortTable>
      )}
      {task?.verb === 'save' && <CredentialDialog saved={task.credential} onClose={close} />}
      {task?.verb === 'delete' && (
        <ConfirmDialog
          title={`Delete ${task.credential.name}?`}
          description="Senders that rely on it are rejected from now on. What they have sent is kept."
          verb="Delete"
          onConfirm={() => request('DELETE', credentialPath(task.credential.id)).then(close)}
          onClose={close}
        />
      )}
    </SettingsGroup>
  );
}
