import { startsWith } from '../like';
import type { Database } from '../tables';

interface Counter {
  count: number;
  expiresAt: string;
}

/** Counters that last for a while. Each change is one statement, so none is lost in a race. */
export class AttemptStore {
  constructor(private readonly db: Database) {}

  async dropExpired(): Promise<void> {
    await this.db
      .deleteFrom('attempt')
      .where('expiresAt', '<=', new Date().toISOString())
      .execute();
  }

  /** `expiresAt` is for a counter that this call starts. */
  add(key: string, expiresAt: string): Promise<Counter> {
    return this.db
      .insertInto('attempt')
      .values({ key, count: 1, expiresAt })
      .onConflict((conflict) =>
        conflict.column('key').doUpdateSet((row) => ({ count: row('attempt.count', '+', 1) })),
      )
      .returning(['count', 'expiresAt'])
      .executeTakeFirstOrThrow();
  }

  async subtract(key: string): Promise<void> {
    await this.db
      .updateTable('attempt')
      .set((row) => ({ count: row('count', '-', 1) }))
      .where('key', '=', key)
      .where('count', '>', 0)
      .execute();
  }

  async has(key: string): Promise<boolean> {
    const found = this.db.selectFrom('attempt').select('key').where('key', '=', key);
    return (await found.executeTakeFirst()) !== undefined;
  }

  async delete(key: string): Promise<void> {
    await this.db.deleteFrom('attempt').where('key', '=', key).execute();
  }

  async deleteUnder(prefix: string): Promise<void> {
    await this.db.deleteFrom('attempt').where(startsWith('key', prefix)).execute();
  }
}
