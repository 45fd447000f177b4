import { zodResolver } from '@hookform/resolvers/zod';
import { useState, type ReactNode } from 'react';
import { useController, useForm, useWatch } from 'react-hook-form';
import { inviteInputSchema, type OneTimeLink, type Person } from '@/lib/api/people';
import { LIMITS } from '@/lib/limits';
import { ROLES, type Role } from '@/lib/roles';
import { capitalised, countOf } from '@/lib/words';
import { ShownOnceDialog } from '../settings/shown-once-dialog';
import { SegmentedField } from '../ui/choice-field';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { FormDialog } from '../ui/form-dialog';
import { TextField } from '../ui/text-field';
import { Tick } from '../ui/tick';
import { hrefOf, usePeopleRequest, useTeams } from './queries';
import { ROLE_PURPOSES } from './role-words';

interface Access {
  role: Role;
  teamIds: string[];
}

interface PersonDialogProps {
  person: Person;
  onClose: () => void;
}

function AccessFields(): ReactNode {
  const teams = useTeams().data?.teams;
  const role = useWatch<Access, 'role'>({ name: 'role' });
  const { value: chosen, onChange } = useController<Access, 'teamIds'>({ name: 'teamIds' }).field;
  return (
    <>
      <SegmentedField
        name="role"
        label="Role"
        options={ROLES}
        describe={capitalised}
        help={ROLE_PURPOSES[role]}
      />
      <fieldset className="min-w-0">
        <legend className="mb-1.5 text-xs font-medium text-soft">Teams</legend>
        {teams?.length === 0 && (
          <p className="text-xs text-muted">There are none yet. Make them under Teams.</p>
        )}
        <div className="flex flex-wrap gap-x-5 gap-y-1.5">
          {teams?.map(({ id, name }) => (
            <Tick
              key={id}
              checked={chosen.includes(id)}
              onChange={(on) =>
                onChange(on ? [...chosen, id] : chosen.filter((other) => other !== id))
              }
            >
              {name}
            </Tick>
          ))}
        </div>
      </fieldset>
    </>
  );
}

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const send = usePeopleRequest();
  const [link, setLink] = useState<OneTimeLink & { days: number }>();
  const form = useForm({
    resolver: zodResolver(inviteInputSchema),
    defaultValues: { note: '', role: 'viewer', teamIds: [], days: 7 },
  });
  if (link) {
    return (
      <ShownOnceDialog
        title="Send them this link"
        description={`It works once, within ${countOf(link.days, 'day')}. They choose their own name and password.`}
        what="link"
        text={hrefOf(link)}
        onClose={onClose}
      />
    );
  }
  return (
    <FormDialog
      title="Invite someone"
      verb="Create link"
      form={form}
      onClose={onClose}
      onSubmit={async (input) =>
        setLink({ ...input, ...(await send<OneTimeLink>('POST', '/invites', input)) })
      }
    >
      <TextField name="note" label="Who it is for" optional />
      <AccessFields />
      <TextField
        name="days"
        label="Days until it expires"
        type="number"
        min={1}
        max={LIMITS.inviteDays}
      />
    </FormDialog>
  );
}

export function AccessDialog({ person, onClose }: PersonDialogProps): ReactNode {
  const send = usePeopleRequest();
  const form = useForm<Access>({
    defaultValues: { role: person.role, teamIds: person.teams.map(({ id }) => id) },
  });
  const { dirtyFields } = form.formState;
  // Only what was touched, so that another admin's change to the rest is not undone.
  const save = ({ role, teamIds }: Access): Promise<void> =>
    send('PATCH', `/people/${person.id}`, {
      ...(dirtyFields.role && { role }),
      ...(dirtyFields.teamIds && { teamIds }),
    }).then(onClose);
  return (
    <FormDialog
      title={`Role and teams of ${person.username}`}
      description={
        person.external
          ? 'Single sign-on sets their role again at each sign-in, and may set their teams.'
          : 'Taking either away ends their runs at once.'
      }
      verb="Save"
      form={form}
      onClose={onClose}
      onSubmit={save}
    >
      <AccessFields />
    </FormDialog>
  );
}

export function ResetDialog({ person, onClose }: PersonDialogProps): ReactNode {
  const send = usePeopleRequest();
  const [link, setLink] = useState<OneTimeLink>();
  if (link) {
    return (
      <ShownOnceDialog
        title={`Send ${person.username} this link`}
        description={`It sets a new password once, within ${LIMITS.resetLinkMs / 3_600_000} hours.`}
        what="link"
        text={hrefOf(link)}
        onClose={onClose}
      />
    );
  }
  return (
    <ConfirmDialog
      title={`Reset the password of ${person.username}?`}
      description="Their password, sessions and API tokens stop working now. You get a link for them to choose a new one."
      verb="Reset"
      onConfirm={() => send<OneTimeLink>('POST', `/people/${person.id}/reset`).then(setLink)}
      onClose={onClose}
    />
  );
}
