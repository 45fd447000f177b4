import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Setup } from '@/lib/api/account';
import { MibdeckError } from '@/lib/errors';
import type { AccountStore } from '@/server/store/accounts';
import type { Accounts, SignedIn } from './accounts';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Creates the first account. Its token lives in memory only, so each start has a new one. */
export class FirstAdmin {
  #token: string | undefined;

  constructor(
    private readonly accounts: Accounts,
    private readonly store: AccountStore,
  ) {}

  /** Gives the token for the set-up link, if one is needed. */
  async prepare(adminPassword: string | undefined): Promise<string | undefined> {
    if (!(await this.isNeeded())) return undefined;
    if (adminPassword) await this.accounts.create({ username: 'admin', password: adminPassword });
    else this.#token = randomBytes(24).toString('base64url');
    return this.#token;
  }

  async isNeeded(): Promise<boolean> {
    return !(await this.store.hasUsers());
  }

  async create({ token, ...credentials }: Setup): Promise<SignedIn> {
    const expected = this.#token;
    if (expected === undefined) throw new MibdeckError('already-set-up');
    if (!timingSafeEqual(digest(token), digest(expected))) {
      throw new MibdeckError('wrong-setup-token');
    }
    // Spent before the first await, so that of two requests at once only one gets here.
    this.#token = undefined;
    try {
      await this.accounts.create(credentials);
    } catch (error) {
      this.#token = expected;
      throw error;
    }
    return this.accounts.signIn(credentials);
  }
}
