'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { Pencil, Plus, Trash2, Users } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import type { Team } from '@/lib/api/account';
import { teamInputSchema } from '@/lib/api/people';
import { SettingsBody, SettingsGroup } from '../settings/settings-body';
import { ShortTable } from '../settings/short-table';
import { Button, IconButton } from '../ui/button';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { EmptyState } from '../ui/empty-state';
import { FormDialog } from '../ui/form-dialog';
import { Page } from '../ui/page';
import { TextField } from '../ui/text-field';
import { usePeople, usePeopleRequest, useTeams } from './queries';

type Task = { verb: 'name'; team?: Team } | { verb: 'delete'; team: Team };

export function TeamsPage(): ReactNode {
  const { data, error } = useTeams();
  const people = usePeople().data?.people ?? [];
  const send = usePeopleRequest();
  const [task, setTask] = useState<Task>();
  const close = (): void => setTask(undefined);
  const add = (): void => setTask({ verb: 'name' });

  const membersOf = (team: Team): string =>
    people
      .filter(({ teams }) => teams.some(({ id }) => id === team.id))
      .map(({ username }) => username)
      .join(', ');

  return (
    <Page
      title="Teams"
      actions={
        <Button variant="primary" icon={Plus} onClick={add}>
          New team
        </Button>
      }
    >
      {data?.teams.length === 0 ? (
        <EmptyState
          icon={Users}
          title="No teams yet"
          actions={<Button onClick={add}>Add a team</Button>}
        >
          Make a team to share agents and credential sets with just its members.
        </EmptyState>
      ) : (
        <SettingsBody error={error}>
          <SettingsGroup
            title="All teams"
            description="Members use what is shared with their team. Choose someone's teams under People."
          >
            <ShortTable label="Teams" headings={['Name', 'Members']}>
              {data?.teams.map((team) => (
                <tr key={team.id}>
                  <td className="w-1/3 font-medium">{team.name}</td>
                  <td>{membersOf(team) || <span className="text-muted">None</span>}</td>
                  <td>
                    <div className="flex">
                      <IconButton
                        icon={Pencil}
                        label={`Rename ${team.name}`}
                        onClick={() => setTask({ verb: 'name', team })}
                      />
                      <IconButton
                        icon={Trash2}
                        label={`Delete ${team.name}`}
                        onClick={() => setTask({ verb: 'delete', team })}
                      />
                    </div>
                  </td>
                </tr>
              ))}
            </ShortTable>
          </SettingsGroup>
        </SettingsBody>
      )}
      {task?.verb === 'name' && <TeamDialog team={task.team} onClose={close} />}
      {task?.verb === 'delete' && (
        <ConfirmDialog
          title={`Delete the team ${task.team.name}?`}
          description="What was shared with it stays with its owners and the admins. Its members' runs end."
          verb="Delete"
          onConfirm={() => send('DELETE', `/teams/${task.team.id}`).then(close)}
          onClose={close}
        />
      )}
    </Page>
  );
}

function TeamDialog({ team, onClose }: { team?: Team; onClose: () => void }): ReactNode {
  const send = usePeopleRequest();
  const form = useForm({
    resolver: zodResolver(teamInputSchema),
    defaultValues: { name: team?.name ?? '' },
  });

  async function save(input: { name: string }): Promise<void> {
    if (team) await send('PUT', `/teams/${team.id}`, input);
    else await send('POST', '/teams', input);
    onClose();
  }

  return (
    <FormDialog
      title={team ? `Rename ${team.name}` : 'New team'}
      verb={team ? 'Rename' : 'Create'}
      form={form}
      onClose={onClose}
      onSubmit={save}
    >
      <TextField name="name" label="Name" />
    </FormDialog>
  );
}
