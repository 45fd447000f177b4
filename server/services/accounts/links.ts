import { randomUUID } from 'node:crypto';
import { hashPassword } from 'better-auth/crypto';
import type { Setup, Team, User } from '@/lib/api/account';
import {
  type Invite,
  type InviteInput,
  inviteInputSchema,
  type LinkState,
  type OneTimeLink,
} from '@/lib/api/people';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { DAY_MS } from '@/lib/time';
import type { AccountStore } from '@/server/store/accounts/accounts';
import type { LinkRecord } from '@/server/store/accounts/tables';
import type { Audit } from '../audit/audit';
import { getPerson, getTeams, insertPerson, replacePassword } from '../people/edits';
import type { People } from '../people/people';
import type { Accounts } from './accounts';
import type { Attempts } from './attempts';
import { digestOf, fromNow, mintToken } from './random-token';
import { recordRefusal } from './refusals';
import type { Peer, SignedIn } from './session';

export interface LinksParts {
  store: AccountStore;
  accounts: Accounts;
  people: People;
  attempts: Attempts;
  audit: Audit;
}

/** Invitations and password resets. */
export class Links {
  constructor(private readonly parts: LinksParts) {}

  async invites(): Promise<Invite[]> {
    const teams = await this.parts.store.teams.list();
    return (await this.parts.store.links.invites()).map((link) => toInvite(link, teams));
  }

  async invite(admin: User, input: InviteInput): Promise<OneTimeLink> {
    const { store, audit } = this.parts;
    const teams = await getTeams(store, input.teamIds);
    const terms = JSON.stringify(input);
    const link = await issueLink(
      store,
      { kind: 'invite', madeBy: admin.id, terms },
      input.days * DAY_MS,
    );
    const details = {
      role: input.role,
      teams: teams.map(({ name }) => name),
      expiresAt: link.expiresAt,
    };
    await audit.record({
      user: admin,
      action: 'invite.created',
      subject: subjectOf({ ...link, ...input }),
      details,
    });
    return link;
  }

  async withdraw(admin: User, id: string): Promise<void> {
    const invite = (await this.invites()).find((candidate) => candidate.id === id);
    if (!invite) throw new MibdeckError('unknown-invite');
    await this.parts.store.links.delete('id', id);
    await this.parts.audit.record({
      user: admin,
      action: 'invite.withdrawn',
      subject: subjectOf(invite),
    });
  }

  /** The old password stops working at once, since a reset is often the answer to a theft. */
  async startReset(admin: User, userId: string): Promise<OneTimeLink> {
    if (userId === admin.id) throw new MibdeckError('own-reset');
    const { person, link } = await this.parts.store.exclusively(async (store) => {
      const reset = { kind: 'reset', userId, madeBy: admin.id } as const;
      return {
        person: await replacePassword(store, userId, undefined),
        link: await issueLink(store, reset, LIMITS.resetLinkMs),
      };
    });
    await this.parts.people.announce(admin, 'person.password-reset', person);
    return link;
  }

  async describe(token: string, peer: Peer): Promise<LinkState> {
    const link = await this.check(token, peer);
    if (!link.userId) return { kind: 'invite', role: toInvite(link, []).role };
    return { kind: 'reset', username: (await this.parts.people.get(link.userId)).username };
  }

  async join({ token, username, password }: Setup, peer: Peer): Promise<SignedIn> {
    await this.check(token, peer);
    const passwordHash = await hashPassword(password);
    const { person, invite } = await this.parts.store.exclusively(async (store) => {
      const invite = toInvite(await spend(store, token, 'invite'), await store.teams.list());
      const { role, teams } = invite;
      return { invite, person: await insertPerson(store, { username, passwordHash, role, teams }) };
    });
    await this.parts.people.recordAdded(person, person, `invitation ${invite.id}`);
    return this.parts.accounts.admit(person, 'invitation', peer);
  }

  async reset({ token, password }: Omit<Setup, 'username'>, peer: Peer): Promise<SignedIn> {
    await this.check(token, peer);
    const hash = await hashPassword(password);
    const person = await this.parts.store.exclusively(async (store) => {
      const { userId } = await spend(store, token, 'reset');
      const { id, disabled } = await getPerson(store, userId ?? '');
      if (disabled) throw new MibdeckError('account-disabled');
      return replacePassword(store, id, hash);
    });
    await this.parts.people.announce(person, 'person.password-changed', person);
    return this.parts.accounts.admit(person, 'reset link', peer);
  }

  private check(token: string, peer: Peer): Promise<LinkRecord> {
    const { store, attempts, audit } = this.parts;
    return attempts.limit({ address: peer.address }, async () => {
      const link = await store.links.find(digestOf(token));
      return link && link.kind !== 'setup' ? link : refuseLink(audit, 'bad-link', peer);
    });
  }
}

export async function issueLink(
  store: AccountStore,
  link: Pick<LinkRecord, 'kind'> & Partial<LinkRecord>,
  lifeMs: number,
): Promise<OneTimeLink> {
  const { token, digest } = mintToken();
  const stamp = { id: randomUUID(), expiresAt: fromNow(lifeMs) };
  await store.links.insert({ userId: null, madeBy: null, terms: '{}', ...link, ...stamp, digest });
  return { ...stamp, token };
}

export async function refuseLink(
  audit: Audit,
  reason: 'bad-link' | 'wrong-setup-token',
  { address }: Peer,
): Promise<never> {
  await recordRefusal(audit, reason, address);
  throw new MibdeckError(reason);
}

async function spend(
  store: AccountStore,
  token: string,
  kind: LinkRecord['kind'],
): Promise<LinkRecord> {
  const link = await store.links.find(digestOf(token));
  if (link?.kind !== kind) throw new MibdeckError('bad-link');
  await store.links.delete('id', link.id);
  return link;
}

function toInvite({ id, terms, expiresAt }: LinkRecord, teams: Team[]): Invite {
  const { note, role, teamIds } = inviteInputSchema.parse(JSON.parse(terms));
  return { id, note, role, teams: teams.filter((team) => teamIds.includes(team.id)), expiresAt };
}

function subjectOf({ id, note }: Pick<Invite, 'id' | 'note'>): { id: string; name: string } {
  return { id, name: note || 'Invitation' };
}
