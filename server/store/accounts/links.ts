import type { SelectQueryBuilder } from 'kysely';
import type { LinkRecord } from './tables';
import type { Database, Tables } from '../tables';

/** One-time links. One that has expired is as good as gone. */
export class LinkStore {
  constructor(private readonly db: Database) {}

  async insert(link: LinkRecord): Promise<void> {
    await this.db
      .deleteFrom('accountLink')
      .where('expiresAt', '<=', new Date().toISOString())
      .execute();
    await this.db.insertInto('accountLink').values(link).execute();
  }

  find(digest: string): Promise<LinkRecord | undefined> {
    return this.current().where('digest', '=', digest).executeTakeFirst();
  }

  invites(): Promise<LinkRecord[]> {
    return this.current().where('kind', '=', 'invite').orderBy('expiresAt').execute();
  }

  async delete(key: 'id' | 'kind' | 'userId' | 'madeBy', value: string): Promise<void> {
    await this.db.deleteFrom('accountLink').where(key, '=', value).execute();
  }

  private current(): SelectQueryBuilder<Tables, 'accountLink', LinkRecord> {
    return this.db
      .selectFrom('accountLink')
      .selectAll()
      .where('expiresAt', '>', new Date().toISOString());
  }
}
