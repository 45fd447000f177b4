import { hashPassword } from 'better-auth/crypto';
import type { SignIn, Team, User } from '@/lib/api/account';
import { type Person, type PersonChange, personSchema } from '@/lib/api/people';
import type { Role } from '@/lib/roles';
import type { AccountStore } from '@/server/store/accounts/accounts';
import type { Audit, AuditEvent } from '../audit/audit';
import type { Events } from '../events/events';
import { changePerson, type Edit, getPerson, insertPerson, replacePassword } from './edits';

export interface PeopleParts {
  store: AccountStore;
  audit: Audit;
  events: Pick<Events, 'publish'>;
}

/** Nobody, for the command line and for single sign-on. */
type Actor = User | undefined;

const namesOf = ({ teams }: User): string[] => teams.map(({ name }) => name);

export class People {
  constructor(private readonly parts: PeopleParts) {}

  async list(): Promise<Person[]> {
    return (await this.parts.store.people.list()).map((person) => personSchema.parse(person));
  }

  async get(id: string): Promise<Person> {
    return personSchema.parse(await getPerson(this.parts.store, id));
  }

  async findByName(username: string): Promise<Person | undefined> {
    return personSchema.optional().parse(await this.parts.store.people.find('username', username));
  }

  teams(): Promise<Team[]> {
    return this.parts.store.teams.list();
  }

  async add({ username, password }: SignIn, role: Role): Promise<void> {
    const passwordHash = await hashPassword(password);
    const person = await this.parts.store.exclusively((store) =>
      insertPerson(store, { username, role, passwordHash }),
    );
    await this.recordAdded(undefined, person, 'command line');
  }

  async change(actor: Actor, id: string, change: PersonChange): Promise<Person> {
    const edit = await this.parts.store.exclusively((store) => changePerson(store, id, change));
    await this.announceEdit(actor, edit, actor ? undefined : 'command line');
    return personSchema.parse(edit.after);
  }

  async setPassword(id: string, password: string): Promise<void> {
    const hash = await hashPassword(password);
    const person = await this.parts.store.exclusively((store) => replacePassword(store, id, hash));
    await this.announce(undefined, 'person.password-reset', person, { via: 'command line' });
  }

  recordAdded(actor: Actor, person: User, via: string): Promise<void> {
    return this.announce(actor, 'person.added', person, {
      role: person.role,
      teams: namesOf(person),
      via,
    });
  }

  async announceEdit(actor: Actor, { before, after }: Edit, via?: string): Promise<void> {
    const tell = (action: string, details = {}): Promise<void> =>
      this.announce(actor, `person.${action}`, after, via ? { ...details, via } : details);
    if (before.disabled !== after.disabled) await tell(after.disabled ? 'disabled' : 'enabled');
    if (before.role !== after.role) {
      await tell('role-changed', { from: before.role, to: after.role });
    }
    const teams = { from: namesOf(before), to: namesOf(after) };
    if (JSON.stringify(teams.from) !== JSON.stringify(teams.to)) await tell('teams-changed', teams);
  }

  /** Tells every replica, and the audit log. */
  async announce(
    actor: Actor,
    action: string,
    person: User,
    details?: AuditEvent['details'],
  ): Promise<void> {
    await this.parts.events.publish('access-changed', { userId: person.id });
    const subject = { id: person.id, name: person.username };
    await this.parts.audit.record({ user: actor, action, subject, details });
  }
}
