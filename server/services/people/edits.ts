import type { Team } from '@/lib/api/account';
import type { PersonChange } from '@/lib/api/people';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { hasRole, type Role } from '@/lib/roles';
import type { AccountStore } from '@/server/store/accounts/accounts';
import type { StoredPerson } from '@/server/store/accounts/people';

// Those that write are steps of a transaction, and take the store that `exclusively` gives.

export interface NewPerson {
  username: string;
  role: Role;
  teams?: Team[];
  passwordHash?: string;
  externalId?: string;
}

export interface Edit {
  before: StoredPerson;
  after: StoredPerson;
}

export async function getPerson(store: AccountStore, id: string): Promise<StoredPerson> {
  const person = await store.people.find('id', id);
  if (!person) throw new MibdeckError('unknown-person');
  return person;
}

export async function getTeams(store: AccountStore, ids: readonly string[]): Promise<Team[]> {
  const teams = (await store.teams.list()).filter(({ id }) => ids.includes(id));
  if (teams.length < new Set(ids).size) throw new MibdeckError('unknown-team');
  return teams;
}

export async function insertPerson(store: AccountStore, person: NewPerson): Promise<StoredPerson> {
  if (await store.people.find('username', person.username)) {
    throw fieldFault('username', 'Someone has that name already.');
  }
  const id = await store.people.insert(person);
  await store.people.setPasswordHash(id, person.passwordHash);
  await store.teams.setTeamsOf(id, person.teams ?? []);
  return getPerson(store, id);
}

export async function changePerson(
  store: AccountStore,
  id: string,
  change: PersonChange,
): Promise<Edit> {
  const before = await getPerson(store, id);
  const { role = before.role, disabled = before.disabled, teamIds } = change;
  if ((disabled || role !== 'admin') && (await isLastAdmin(store, before))) {
    throw new MibdeckError('last-admin');
  }
  if (teamIds) await store.teams.setTeamsOf(id, await getTeams(store, teamIds));

  const leaves = before.teams.some((team) => teamIds && !teamIds.includes(team.id));
  const loses = disabled || leaves || !hasRole({ role }, before.role);
  await store.people.update(id, { role, accessEpoch: before.accessEpoch + Number(loses) });
  if (disabled !== before.disabled) {
    await store.people.update(id, { disabledAt: disabled ? new Date().toISOString() : null });
    if (disabled) await shutOut(store, id);
  }
  // Or a former admin could come back by an invitation of their own making.
  if (role !== 'admin') await store.links.delete('madeBy', id);
  return { before, after: await getPerson(store, id) };
}

export async function isLastAdmin(
  store: AccountStore,
  { role, disabled }: StoredPerson,
): Promise<boolean> {
  return role === 'admin' && !disabled && (await store.people.countAdmins()) === 1;
}

/** Ends all that the old password could have been used to make. */
export async function replacePassword(
  store: AccountStore,
  id: string,
  hash: string | undefined,
): Promise<StoredPerson> {
  const { external, accessEpoch } = await getPerson(store, id);
  if (external) throw new MibdeckError('external-account');
  await store.people.setPasswordHash(id, hash);
  await store.people.update(id, { accessEpoch: accessEpoch + 1 });
  await shutOut(store, id);
  await store.attempts.deleteUnder(`name ${id} `);
  return getPerson(store, id);
}

async function shutOut({ people, tokens, links }: AccountStore, id: string): Promise<void> {
  await people.endSessions(id);
  await tokens.delete('userId', id);
  await links.delete('userId', id);
  await links.delete('madeBy', id);
}
