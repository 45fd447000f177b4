import { type RawBuilder, sql } from 'kysely';
import type { Viewer } from '../sharing';
import type { Database } from '../tables';
import {
  allOf,
  audiencesOf,
  indexedPart,
  scannedPart,
  seenBy,
  type TrapSelection,
} from './selection';
import type { TrapRecord } from './tables';
import { inUnsyncedTransaction } from '../database/unsynced';

/** One statement looks at no more rows than this, since SQLite holds up the server meanwhile. */
const STRETCH_ROWS = 2500;
/** The same, for one that reads only an index. */
const INDEX_ROWS = 50_000;
const ROWS_PER_DELETE = 500;
/** The newest rows, which are looked through before each agent's index is. */
const GLANCE_ROWS = 50;
/** How many stretches are scanned between leaps to the next row that the viewer may see. */
const LEAP_EVERY = 16;
/** Below every position. */
const LOWEST = '0';

export interface TrapRow extends TrapRecord {
  /** Null once the profile is deleted. JSON. */
  agentSettings: string | null;
}

/** A run of rows, short enough for one statement. */
export interface Stretch {
  where: RawBuilder<boolean>;
  /** Its lowest position. Absent if it reaches the end. */
  floor?: string;
}

export type Acknowledgement = Pick<TrapRecord, 'acknowledgedAt' | 'acknowledgedBy'>;

export class TrapStore {
  constructor(private readonly db: Database) {}

  /** Adds entries, or brings them up to date. Only a durable write waits for SQLite's disk. */
  async save(records: readonly TrapRecord[], isDurable: boolean): Promise<void> {
    const write = async (db: Database): Promise<void> => {
      await db
        .insertInto('trap')
        .values(records)
        .onConflict((conflict) =>
          conflict.column('id').doUpdateSet(({ ref }) => ({
            position: ref('excluded.position'),
            count: ref('excluded.count'),
            details: ref('excluded.details'),
            // Someone may have acknowledged it just now, without having seen this repeat.
            acknowledgedAt: null,
            acknowledgedBy: null,
          })),
        )
        .execute();
    };
    await (isDurable ? write(this.db) : inUnsyncedTransaction(this.db, write));
  }

  async unacknowledgedOf(ids: readonly string[]): Promise<Set<string>> {
    if (ids.length === 0) return new Set();
    const rows = await this.db
      .selectFrom('trap')
      .select(['id', 'acknowledgedAt'])
      .where('id', 'in', ids)
      .execute();
    return new Set(rows.filter((row) => row.acknowledgedAt === null).map(({ id }) => id));
  }

  /** The selection in stretches, from the newest down. */
  async *stretches(viewer: Viewer, selection: TrapSelection): AsyncGenerator<Stretch, void> {
    const scanned = [seenBy(viewer), ...scannedPart(selection)];
    let { below } = selection;
    for (let count = 0; ; count++) {
      const indexed = indexedPart({ ...selection, below });
      const floor = await this.positionAt(STRETCH_ROWS - 1, allOf(indexed));
      const bounded = floor ? indexedPart({ ...selection, below, since: floor }) : indexed;
      yield { where: allOf([...bounded, ...scanned]), floor };
      if (!floor) return;
      below = floor;
      if (viewer.role === 'admin' || count % LEAP_EVERY !== 0) continue;
      // Leaps over a storm from agents that the viewer cannot see.
      const seen = await this.latestByAgent(viewer, below);
      // With a digit added, it is the least bound that takes that position in.
      below = seen ? `${seen}0` : LOWEST;
    }
  }

  /** The newest first. */
  read({ where }: Stretch, limit: number): Promise<TrapRow[]> {
    const settings = sql<string | null>`(select "settings" from "agent"
      where "agent"."id" = "trap"."agentId")`;
    return this.db
      .selectFrom('trap')
      .selectAll()
      .select(settings.as('agentSettings'))
      .where(where)
      .orderBy('position', 'desc')
      .limit(limit)
      .execute();
  }

  byIds(viewer: Viewer, ids: readonly string[]): Stretch {
    return { where: allOf([sql`"id" in (${sql.join(ids)})`, seenBy(viewer)]) };
  }

  /** Gives how many it changed. */
  async acknowledge({ where }: Stretch, change: Acknowledgement): Promise<number> {
    const { numUpdatedRows } = await this.db
      .updateTable('trap')
      .set(change)
      .where(where)
      // As an expression, so that the planner keeps to the stretch's own index.
      .where(sql`coalesce("acknowledgedAt", '')`, change.acknowledgedAt ? '=' : '<>', '')
      .executeTakeFirstOrThrow();
    return Number(numUpdatedRows);
  }

  async countUnacknowledged(viewer: Viewer, most: number): Promise<number> {
    const { rows } = await sql<{ count: number }>`select count(*) as "count" from (
      select 1 from "trap" where "acknowledgedAt" is null and ${seenBy(viewer, 'by-index')}
      limit ${most}) as "some"`.execute(this.db);
    return Number(rows[0]!.count);
  }

  async latest(viewer: Viewer): Promise<string | undefined> {
    const since = await this.positionAt(GLANCE_ROWS, allOf([]));
    const recent = await this.positionAt(0, allOf([...indexedPart({ since }), seenBy(viewer)]));
    return recent ?? (since && this.latestByAgent(viewer, since));
  }

  /** One look at the index for each agent, however far down the newest visible row lies. */
  private async latestByAgent(viewer: Viewer, below: string): Promise<string | undefined> {
    const { rows } = await sql<{ position: string | null }>`select max((
      select max("position") from "trap" where "agentId" = "seen"."id" and "position" < ${below}
      )) as "position" from (${audiencesOf(viewer)}) as "seen"`.execute(this.db);
    return rows[0]?.position ?? undefined;
  }

  /** The position that has this many newer ones, found in steps that let other work in. */
  async positionAfter(count: number, pause: () => Promise<void>): Promise<string | undefined> {
    let below: string | undefined;
    for (let left = count + 1; left > 0; left -= INDEX_ROWS) {
      below = await this.positionAt(Math.min(left, INDEX_ROWS) - 1, allOf(indexedPart({ below })));
      if (!below) return undefined;
      await pause();
    }
    return below;
  }

  private async positionAt(
    offset: number,
    where: RawBuilder<boolean>,
  ): Promise<string | undefined> {
    const row = await this.db
      .selectFrom('trap')
      .select('position')
      .where(where)
      .orderBy('position', 'desc')
      .limit(1)
      .offset(offset)
      .executeTakeFirst();
    return row?.position;
  }

  /** Deletes some of the oldest, up to a position. Says whether any were left to delete. */
  deleteThrough(position: string): Promise<boolean> {
    return inUnsyncedTransaction(this.db, async (db) => {
      const oldest = db.selectFrom('trap').select('id').where('position', '<=', position);
      const some = oldest.orderBy('position').limit(ROWS_PER_DELETE);
      const result = await db.deleteFrom('trap').where('id', 'in', some).executeTakeFirstOrThrow();
      return result.numDeletedRows > 0n;
    });
  }
}
