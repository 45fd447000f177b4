import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { Person } from '@/lib/api/people';
import type { Role } from '@/lib/roles';
import { byName } from './teams';
import type { Database } from '../tables';

export interface StoredPerson extends Person {
  accessEpoch: number;
}

interface NewPerson {
  username: string;
  role: Role;
  externalId?: string;
}

type Key = 'id' | 'username' | 'externalId';

/** The provider under which better-auth looks for a password. */
const PASSWORD = 'credential';

export class PeopleStore {
  constructor(private readonly db: Database) {}

  async list(): Promise<StoredPerson[]> {
    return (await this.select()).sort((a, b) => a.username.localeCompare(b.username, 'en'));
  }

  async find(key: Key, value: string): Promise<StoredPerson | undefined> {
    if (value.includes('\0')) return undefined;
    return (await this.select([key, key === 'username' ? value.toLowerCase() : value]))[0];
  }

  async countAdmins(): Promise<number> {
    const admins = this.db.selectFrom('user').select('id').where('role', '=', 'admin');
    return (await admins.where('disabledAt', 'is', null).execute()).length;
  }

  async insert({ username, role, externalId }: NewPerson): Promise<string> {
    const stamp = newStamp();
    await this.db
      .insertInto('user')
      .values({
        ...stamp,
        name: username,
        username: username.toLowerCase(),
        // better-auth wants an address. RFC 2606 reserves this domain, so none can be delivered to.
        email: `${stamp.id}@mibdeck.invalid`,
        emailVerified: sql.lit(false),
        role,
        externalId,
      })
      .execute();
    return stamp.id;
  }

  async update(
    id: string,
    values: { role?: Role; disabledAt?: string | null; signedInAt?: string; accessEpoch?: number },
  ): Promise<void> {
    const updatedAt = new Date().toISOString();
    await this.db
      .updateTable('user')
      .set({ ...values, updatedAt })
      .where('id', '=', id)
      .execute();
  }

  async passwordHash(userId: string): Promise<string | undefined> {
    const account = await this.db
      .selectFrom('account')
      .select('password')
      .where((row) => row.and({ userId, providerId: PASSWORD }))
      .executeTakeFirst();
    return account?.password;
  }

  /** Without a hash, the person is left with no password. */
  async setPasswordHash(userId: string, password: string | undefined): Promise<void> {
    const account = { userId, providerId: PASSWORD };
    await this.db
      .deleteFrom('account')
      .where((row) => row.and(account))
      .execute();
    if (password === undefined) return;
    await this.db
      .insertInto('account')
      .values({ ...newStamp(), ...account, accountId: userId, password })
      .execute();
  }

  async hasSession(id: string): Promise<boolean> {
    const session = this.db.selectFrom('session').select('expiresAt').where('id', '=', id);
    const found = await session.executeTakeFirst();
    return found !== undefined && new Date(found.expiresAt).getTime() > Date.now();
  }

  async endSessions(userId: string, keptId = ''): Promise<void> {
    await this.db
      .deleteFrom('session')
      .where('userId', '=', userId)
      .where('id', '!=', keptId)
      .execute();
  }

  async endAllSessions(): Promise<void> {
    await this.db.deleteFrom('session').execute();
  }

  private async select(match?: [Key, string]): Promise<StoredPerson[]> {
    const query = this.db
      .selectFrom('user')
      .leftJoin('teamMember', 'teamMember.userId', 'user.id')
      .leftJoin('team', 'team.id', 'teamMember.teamId')
      .select(['user.id', 'user.name as username', 'team.id as teamId', 'team.name as teamName'])
      .select(['role', 'accessEpoch', 'disabledAt', 'signedInAt', 'externalId']);
    const rows = await (match ? query.where(`user.${match[0]}`, '=', match[1]) : query).execute();
    const people = new Map<string, StoredPerson>();
    for (const { teamId, teamName, disabledAt, externalId, ...row } of rows) {
      const flags = { disabled: disabledAt !== null, external: externalId !== null };
      const person = people.get(row.id) ?? { ...row, ...flags, teams: [] };
      people.set(row.id, person);
      if (teamId && teamName) person.teams.push({ id: teamId, name: teamName });
    }
    for (const { teams } of people.values()) teams.sort(byName);
    return [...people.values()];
  }
}

function newStamp(): { id: string; createdAt: string; updatedAt: string } {
  const now = new Date().toISOString();
  return { id: randomUUID(), createdAt: now, updatedAt: now };
}
