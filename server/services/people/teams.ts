import { randomUUID } from 'node:crypto';
import type { Team, User } from '@/lib/api/account';
import { fieldFault, MibdeckError } from '@/lib/errors';
import type { AccountStore } from '@/server/store/accounts/accounts';
import { changePerson } from './edits';
import type { PeopleParts } from './people';

export class Teams {
  constructor(private readonly parts: PeopleParts) {}

  async create(admin: User, name: string): Promise<Team> {
    const team = { id: randomUUID(), name };
    await this.parts.store.exclusively((store) => save(store, team));
    await this.parts.audit.record({ user: admin, action: 'team.created', subject: team });
    return team;
  }

  async rename(admin: User, team: Team): Promise<Team> {
    const from = await this.parts.store.exclusively(async (store) => {
      const { name } = await getTeam(store, team.id);
      await save(store, team);
      return name;
    });
    await this.parts.audit.record({
      user: admin,
      action: 'team.renamed',
      subject: team,
      details: { from },
    });
    return team;
  }

  async delete(admin: User, id: string): Promise<void> {
    const { team, members } = await this.parts.store.exclusively(async (store) => {
      const team = await getTeam(store, id);
      const members = (await store.people.list()).filter(({ teams }) =>
        teams.some((it) => it.id === id),
      );
      for (const member of members) {
        const teamIds = member.teams.map((it) => it.id).filter((other) => other !== id);
        await changePerson(store, member.id, { teamIds });
      }
      await store.teams.delete(id);
      return { team, members };
    });
    for (const member of members) {
      await this.parts.events.publish('access-changed', { userId: member.id });
    }
    const details = { members: members.map(({ username }) => username) };
    await this.parts.audit.record({ user: admin, action: 'team.deleted', subject: team, details });
  }
}

async function getTeam(store: AccountStore, id: string): Promise<Team> {
  const team = (await store.teams.list()).find((candidate) => candidate.id === id);
  if (!team) throw new MibdeckError('unknown-team');
  return team;
}

async function save(store: AccountStore, team: Team): Promise<void> {
  if ((await store.teams.named([team.name])).some(({ id }) => id !== team.id)) {
    throw fieldFault('name', 'A team has that name already.');
  }
  await store.teams.save(team);
}
