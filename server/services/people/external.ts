import type { Role } from '@/lib/roles';
import type { AccountStore } from '@/server/store/accounts/accounts';
import type { StoredPerson } from '@/server/store/accounts/people';
import { changePerson, insertPerson, isLastAdmin } from './edits';
import type { People } from './people';

export interface ExternalIdentity {
  issuer: string;
  subject: string;
  /** A wish, and only for a new account. It never selects one. */
  username: string;
  role: Role;
  /** By name. Those that do not exist are ignored. Without this, teams are left to the admins. */
  teams?: string[];
}

/** Finds or makes the account of someone whom a provider vouches for, with the role that it gives. */
export async function admitExternal(
  parts: { store: AccountStore; people: People },
  identity: ExternalIdentity,
): Promise<StoredPerson> {
  const externalId = JSON.stringify([identity.issuer, identity.subject]);
  const { before, after } = await parts.store.exclusively(async (store) => {
    const teams = identity.teams && (await store.teams.named(identity.teams));
    const known = await store.people.find('externalId', externalId);
    if (known?.disabled) return { before: known, after: known };
    if (known) {
      const role = (await isLastAdmin(store, known)) ? 'admin' : identity.role;
      return changePerson(store, known.id, { role, teamIds: teams?.map(({ id }) => id) });
    }
    const username = await freeName(store, identity.username);
    return {
      before: undefined,
      after: await insertPerson(store, { username, role: identity.role, teams, externalId }),
    };
  });
  if (before) await parts.people.announceEdit(undefined, { before, after }, 'single sign-on');
  else await parts.people.recordAdded(undefined, after, 'single sign-on');
  return after;
}

/** Of the characters that a local name may have, so that none can pass for another. */
async function freeName(store: AccountStore, wish: string): Promise<string> {
  const plain = wish
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.@-]+/g, '-');
  const base = /\w/.test(plain) ? plain.slice(0, 56) : 'user';
  for (let number = 1; ; number++) {
    const name = number === 1 ? base : `${base}-${number}`;
    if (!(await store.people.find('username', name))) return name;
  }
}
