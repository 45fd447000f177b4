import type { TokenRecord } from './tables';
import type { Database } from '../tables';

export class TokenStore {
  constructor(private readonly db: Database) {}

  async insert(token: TokenRecord): Promise<void> {
    await this.db.insertInto('apiToken').values(token).execute();
  }

  async find(key: 'id' | 'digest', value: string): Promise<TokenRecord | undefined> {
    if (value.includes('\0')) return undefined;
    return this.db.selectFrom('apiToken').selectAll().where(key, '=', value).executeTakeFirst();
  }

  list(userId: string): Promise<TokenRecord[]> {
    const tokens = this.db.selectFrom('apiToken').selectAll().where('userId', '=', userId);
    return tokens.orderBy('createdAt', 'desc').execute();
  }

  async markUsed(id: string, usedAt: string): Promise<void> {
    await this.db.updateTable('apiToken').set({ usedAt }).where('id', '=', id).execute();
  }

  async delete(key: 'id' | 'userId', value: string): Promise<void> {
    await this.db.deleteFrom('apiToken').where(key, '=', value).execute();
  }
}
