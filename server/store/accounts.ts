import type { BetterAuthOptions } from 'better-auth';
import type { Database } from './tables';

export class AccountStore {
  /** better-auth makes its own queries, on the connection that it is given here. */
  readonly authDatabase: BetterAuthOptions['database'];

  constructor(
    private readonly db: Database,
    type: 'sqlite' | 'postgres',
  ) {
    this.authDatabase = { db, type, transaction: true };
  }

  async hasUsers(): Promise<boolean> {
    const user = await this.db.selectFrom('user').select('id').limit(1).executeTakeFirst();
    return user !== undefined;
  }
}
