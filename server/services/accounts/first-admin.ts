import { hashPassword } from 'better-auth/crypto';
import type { Setup } from '@/lib/api/account';
import { hasCode, MibdeckError } from '@/lib/errors';
import { DAY_MS } from '@/lib/time';
import type { AccountStore } from '@/server/store/accounts/accounts';
import type { StoredPerson } from '@/server/store/accounts/people';
import { insertPerson } from '../people/edits';
import { issueLink, type LinksParts, refuseLink } from './links';
import { digestOf } from './random-token';
import type { Peer, SignedIn } from './session';

const SETUP_LINK_MS = 7 * DAY_MS;

/** Creates the first admin. Each replica prints a link of its own, which any of them accepts. */
export class FirstAdmin {
  private linkId: string | undefined;

  constructor(private readonly parts: LinksParts) {}

  /** Gives the token for the set-up link, if one is needed. */
  async prepare(adminPassword: string | undefined): Promise<string | undefined> {
    if (!(await this.isNeeded())) return undefined;
    if (adminPassword) {
      await this.insert('admin', adminPassword).catch((error: unknown) => {
        // Another replica was quicker.
        if (!hasCode(error, 'already-set-up')) throw error;
      });
      return undefined;
    }
    const { id, token } = await issueLink(this.parts.store, { kind: 'setup' }, SETUP_LINK_MS);
    this.linkId = id;
    return token;
  }

  isNeeded(): Promise<boolean> {
    return lacksAdmin(this.parts.store);
  }

  async create({ token, username, password }: Setup, peer: Peer): Promise<SignedIn> {
    const { store, attempts, accounts, audit } = this.parts;
    await attempts.limit({ address: peer.address }, async () => {
      const link = await store.links.find(digestOf(token));
      if (!(await this.isNeeded())) throw new MibdeckError('already-set-up');
      if (link?.kind !== 'setup') await refuseLink(audit, 'wrong-setup-token', peer);
    });
    return accounts.admit(await this.insert(username, password), 'set-up link', peer);
  }

  /** The link that this process printed ends with it. */
  async close(): Promise<void> {
    if (this.linkId) await this.parts.store.links.delete('id', this.linkId);
  }

  private async insert(username: string, password: string): Promise<StoredPerson> {
    const passwordHash = await hashPassword(password);
    const admin = await this.parts.store.exclusively(async (store) => {
      if (!(await lacksAdmin(store))) throw new MibdeckError('already-set-up');
      await store.links.delete('kind', 'setup');
      return insertPerson(store, { username, role: 'admin', passwordHash });
    });
    await this.parts.people.recordAdded(undefined, admin, 'set-up');
    return admin;
  }
}

const lacksAdmin = async (store: AccountStore): Promise<boolean> =>
  (await store.people.countAdmins()) === 0;
