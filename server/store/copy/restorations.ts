import type { Database } from '../tables';

export class RestorationStore {
  constructor(private readonly db: Database) {}

  /** Changes with each restore. */
  async latest(): Promise<string | undefined> {
    return (await this.db.selectFrom('restoration').select('id').executeTakeFirst())?.id;
  }
}
