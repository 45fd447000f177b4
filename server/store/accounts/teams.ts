import type { Team } from '@/lib/api/account';
import { nameKey } from '../text';
import type { Database } from '../tables';

/** Sorted here, because the two databases collate differently. */
export const byName = (a: Team, b: Team): number => a.name.localeCompare(b.name, 'en');

export class TeamStore {
  constructor(private readonly db: Database) {}

  async list(): Promise<Team[]> {
    return (await this.db.selectFrom('team').select(['id', 'name']).execute()).sort(byName);
  }

  /** Those that have one of the names, in any case. */
  async named(names: readonly string[]): Promise<Team[]> {
    const keys = new Set(names.map(nameKey));
    return (await this.list()).filter(({ name }) => keys.has(nameKey(name)));
  }

  async save({ id, name }: Team): Promise<void> {
    const names = { name, nameKey: nameKey(name) };
    await this.db
      .insertInto('team')
      .values({ id, ...names })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(names))
      .execute();
  }

  async delete(id: string): Promise<void> {
    await this.db.deleteFrom('team').where('id', '=', id).execute();
  }

  async setTeamsOf(userId: string, teams: readonly Team[]): Promise<void> {
    await this.db.deleteFrom('teamMember').where('userId', '=', userId).execute();
    const rows = teams.map(({ id }) => ({ userId, teamId: id }));
    if (rows.length > 0) await this.db.insertInto('teamMember').values(rows).execute();
  }
}
