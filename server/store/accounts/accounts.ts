import type { BetterAuthOptions } from 'better-auth';
import { sql } from 'kysely';
import { AttemptStore } from './attempts';
import { LinkStore } from './links';
import { TokenStore } from './tokens';
import { PeopleStore } from './people';
import { TeamStore } from './teams';
import type { Database } from '../tables';

const LOCKS = {
  postgres: sql`select pg_advisory_xact_lock(hashtext('mibdeck people'))`,
  // Any write takes SQLite's one lock, which the command line may be after too.
  sqlite: sql`delete from team where false`,
};

export class AccountStore {
  /** better-auth makes its own queries, on the connection that it is given here. */
  readonly authDatabase: BetterAuthOptions['database'];
  readonly people: PeopleStore;
  readonly teams: TeamStore;
  readonly links: LinkStore;
  readonly tokens: TokenStore;
  readonly attempts: AttemptStore;

  constructor(
    private readonly db: Database,
    private readonly type: 'sqlite' | 'postgres',
  ) {
    this.authDatabase = { db, type, transaction: true };
    this.people = new PeopleStore(db);
    this.teams = new TeamStore(db);
    this.links = new LinkStore(db);
    this.tokens = new TokenStore(db);
    this.attempts = new AttemptStore(db);
  }

  /** One such transaction runs at a time among all processes. `work` may use no other store. */
  exclusively<Result>(work: (store: AccountStore) => Promise<Result>): Promise<Result> {
    return this.db.transaction().execute(async (transaction) => {
      await LOCKS[this.type].execute(transaction);
      return work(new AccountStore(transaction, this.type));
    });
  }
}
