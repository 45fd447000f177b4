import { type Selectable, sql } from 'kysely';
import { batches } from '@/lib/batches';
import { FORWARD_COUNTS, type DeliveryRecord, type ForwardCounts, type RuleTable } from './tables';
import type { Database } from '../tables';
import { inUnsyncedTransaction } from '../database/unsynced';

const ROWS_PER_INSERT = 500;

export type RuleRecord = Selectable<RuleTable>;
type Definition = Pick<RuleRecord, 'id' | 'settings' | 'sealedSecrets' | 'revision'>;

/** What came of a turn at a rule's queue. */
export interface Turn {
  /** Those that leave the queue. */
  positions: string[];
  counts: ForwardCounts;
  /** One that goes to the back of it. */
  moved?: { from: string; to: string };
  state: Partial<Pick<RuleRecord, 'problem' | 'failures' | 'retryAt' | 'lastDeliveredAt'>>;
}

const AFRESH = { problem: null, failures: 0, retryAt: 0 };

export class ForwardStore {
  constructor(private readonly db: Database) {}

  rules(): Promise<RuleRecord[]> {
    return this.db.selectFrom('forwardRule').selectAll().execute();
  }

  async waiting(ruleId: string, db = this.db): Promise<number> {
    const { count } = await db
      .selectFrom('forwardDelivery')
      .select(({ fn }) => fn.countAll().as('count'))
      .where('ruleId', '=', ruleId)
      .executeTakeFirstOrThrow();
    return Number(count);
  }

  /** Inserts a first revision, or replaces the one before. Says whether that was the latest. */
  async save(rule: Definition): Promise<boolean> {
    if (rule.revision === 1) {
      await this.db.insertInto('forwardRule').values(rule).execute();
      return true;
    }
    const { numUpdatedRows } = await this.db
      .updateTable('forwardRule')
      .set({ ...rule, ...AFRESH })
      .where('id', '=', rule.id)
      .where('revision', '=', rule.revision - 1)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  async endBackoff(id: string): Promise<void> {
    await this.db.updateTable('forwardRule').set(AFRESH).where('id', '=', id).execute();
  }

  delete(id: string): Promise<void> {
    return this.db.transaction().execute(async (db) => {
      await db.deleteFrom('forwardRule').where('id', '=', id).execute();
      await db.deleteFrom('forwardDelivery').where('ruleId', '=', id).execute();
    });
  }

  /** What does not fit within `limit` is counted as dropped. */
  enqueue(
    id: string,
    deliveries: readonly DeliveryRecord[],
    counts: ForwardCounts,
    limit: number,
  ): Promise<void> {
    return inUnsyncedTransaction(this.db, async (db) => {
      // This also locks the rule, against its deletion and other replicas.
      if (!(await addCounts(db, id, counts))) return;
      const kept = deliveries.slice(0, Math.max(0, limit - (await this.waiting(id, db))));
      for (const rows of batches(kept, ROWS_PER_INSERT)) {
        await db.insertInto('forwardDelivery').values(rows).execute();
      }
      if (kept.length < deliveries.length) {
        await addCounts(db, id, { dropped: deliveries.length - kept.length });
      }
    });
  }

  /** The rules with something waiting, and no reason to wait. */
  async due(now: number): Promise<string[]> {
    const rows = await this.db
      .selectFrom('forwardRule')
      .select('id')
      .where('retryAt', '<=', now)
      .where(
        sql<boolean>`exists (select 1 from "forwardDelivery" where "ruleId" = "forwardRule".id)`,
      )
      .execute();
    return rows.map(({ id }) => id);
  }

  /** Gives the rule, unless it waits to retry or another replica holds it. */
  hold(id: string, now: number, heldUntil: number): Promise<RuleRecord | undefined> {
    return this.db
      .updateTable('forwardRule')
      .set({ heldUntil })
      .where('id', '=', id)
      .where('retryAt', '<=', now)
      .where('heldUntil', '<=', now)
      .returningAll()
      .executeTakeFirst();
  }

  head(ruleId: string, limit: number): Promise<DeliveryRecord[]> {
    return this.db
      .selectFrom('forwardDelivery')
      .selectAll()
      .where('ruleId', '=', ruleId)
      .orderBy('position')
      .limit(limit)
      .execute();
  }

  /** Records a turn, and lets go of the rule. */
  release({ id, revision }: RuleRecord, { positions, counts, moved, state }: Turn): Promise<void> {
    return inUnsyncedTransaction(this.db, async (db) => {
      await addCounts(db, id, counts);
      const rule = db.updateTable('forwardRule').where('id', '=', id);
      // A rule that was mended meanwhile must not wait for the old one's failure.
      await rule
        .set({ ...state, revision })
        .where('revision', '=', revision)
        .execute();
      await rule.set({ heldUntil: 0 }).execute();
      if (positions.length > 0) {
        const queue = db.deleteFrom('forwardDelivery').where('ruleId', '=', id);
        await queue.where('position', 'in', positions).execute();
      }
      if (moved) {
        const queue = db.updateTable('forwardDelivery').where('ruleId', '=', id);
        await queue.set({ position: moved.to }).where('position', '=', moved.from).execute();
      }
    });
  }
}

/** Says whether the rule still exists. */
async function addCounts(db: Database, id: string, counts: ForwardCounts): Promise<boolean> {
  const sums = FORWARD_COUNTS.map((name) => [
    name,
    sql<number>`${sql.id(name)} + ${counts[name] ?? 0}`,
  ]);
  const { numUpdatedRows } = await db
    .updateTable('forwardRule')
    .set(Object.fromEntries(sums))
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}
