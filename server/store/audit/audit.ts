import { type AuditFilter, SET_ACTION } from '@/lib/api/audit';
import { contains, startsWith } from '../like';
import type { AuditRecord } from './tables';
import type { Database } from '../tables';
import { folded, searchWords, storable } from '../text';

export type Completion = Pick<AuditRecord, 'outcome' | 'settled' | 'problem'> & {
  completedAt: string;
};

export interface AuditSelection extends Omit<AuditFilter, 'from' | 'to'> {
  /** Ids from this one on. */
  since?: string;
  /** Ids below all of these. */
  below: string[];
  limit: number;
}

/** It only grows. The triggers of its migration refuse any change but `complete`. */
export class AuditStore {
  constructor(private readonly db: Database) {}

  async insert(record: AuditRecord): Promise<void> {
    await this.db.insertInto('audit').values(record).execute();
  }

  async complete(id: string, completion: Completion): Promise<void> {
    await this.db.updateTable('audit').set(completion).where('id', '=', id).execute();
  }

  /** The newest first. */
  select(selection: AuditSelection): Promise<AuditRecord[]> {
    const { since, below, person, agent, action, outcome, text, limit } = selection;
    let query = this.db.selectFrom('audit').selectAll().orderBy('id', 'desc').limit(limit);
    if (since) query = query.where('id', '>=', since);
    for (const id of below) query = query.where('id', '<', id);
    if (outcome) query = query.where('outcome', '=', outcome);
    if (person) query = query.where('username', 'in', [storable(person), folded(person)]);
    if (action) {
      const family = startsWith('action', `${folded(action)}.`);
      query = query.where((is) => is.or([is('action', '=', folded(action)), family]));
    }
    if (agent) {
      const named = contains('subjectKey', folded(agent));
      query = query
        .where((is) => is.or([is('action', '=', SET_ACTION), startsWith('action', 'profile.')]))
        .where((is) => is.or([is('subjectId', '=', storable(agent)), named]));
    }
    for (const word of searchWords(text)) {
      query = query.where(contains('words', storable(word)));
    }
    return query.execute();
  }

  async distinct(column: 'username' | 'action'): Promise<string[]> {
    const rows = await this.db.selectFrom('audit').select(column).distinct().execute();
    return rows.flatMap((row) => row[column] ?? []).sort();
  }
}
