'use client';

import { UserPlus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Invite } from '@/lib/api/people';
import { capitalised } from '@/lib/words';
import { useUser } from '../account/queries';
import { SettingsBody, SettingsGroup } from '../settings/settings-body';
import { ShortTable } from '../settings/short-table';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { Moment } from '../ui/moment';
import { Page } from '../ui/page';
import { toastProblem } from '../ui/toast-problem';
import { InviteDialog } from './access-dialogs';
import { PersonMenu } from './person-menu';
import { useInvites, usePeople, usePeopleRequest } from './queries';
import { TeamBadges } from './team-badges';

export function PeoplePage(): ReactNode {
  const { data, error } = usePeople();
  const invites = useInvites().data?.invites ?? [];
  const myId = useUser().data?.id;
  const [inviting, setInviting] = useState(false);
  return (
    <Page
      title="People"
      actions={
        <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
          Invite
        </Button>
      }
    >
      <SettingsBody error={error}>
        <SettingsGroup
          title="Accounts"
          description="Viewers read, operators also set, and admins manage."
        >
          <ShortTable label="People" headings={['Name', 'Role', 'Teams', 'Last sign-in']}>
            {data?.people.map((person) => (
              <tr key={person.id}>
                <td>
                  <div className="flex flex-wrap items-center gap-x-2">
                    <span className={person.disabled ? 'text-muted' : 'font-medium'}>
                      {person.username}
                    </span>
                    {person.id === myId && <Badge tone="accent">You</Badge>}
                    {person.external && <Badge>Single sign-on</Badge>}
                    {person.disabled && <Badge tone="bad">Disabled</Badge>}
                  </div>
                </td>
                <td className="whitespace-nowrap">{capitalised(person.role)}</td>
                <td>
                  <TeamBadges teams={person.teams} />
                </td>
                <td>
                  <Moment at={person.signedInAt} />
                </td>
                <td>
                  <PersonMenu person={person} />
                </td>
              </tr>
            ))}
          </ShortTable>
        </SettingsGroup>
        {invites.length > 0 && <Invites invites={invites} />}
      </SettingsBody>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </Page>
  );
}

function Invites({ invites }: { invites: Invite[] }): ReactNode {
  const send = usePeopleRequest();
  const withdraw = (id: string): Promise<unknown> =>
    send('DELETE', `/invites/${id}`).catch(toastProblem);
  return (
    <SettingsGroup
      title="Open invitations"
      description="Whoever has one of these links can join with it."
    >
      <ShortTable label="Invitations" headings={['For', 'Role', 'Teams', 'Expires']}>
        {invites.map(({ id, note, role, teams, expiresAt }) => (
          <tr key={id}>
            <td>{note || <span className="text-muted">Not named</span>}</td>
            <td className="whitespace-nowrap">{capitalised(role)}</td>
            <td>
              <TeamBadges teams={teams} />
            </td>
            <td>
              <Moment at={expiresAt} />
            </td>
            <td>
              <Button size="small" variant="ghost" onClick={() => withdraw(id)}>
                Withdraw
              </Button>
            </td>
          </tr>
        ))}
      </ShortTable>
    </SettingsGroup>
  );
}
