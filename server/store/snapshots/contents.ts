import { setImmediate } from 'node:timers/promises';
import { batches } from '@/lib/batches';
import type { SnapshotChunk, SnapshotRemark } from './tables';
import type { Database } from '../tables';
import { storable } from '../text';
import { inUnsyncedTransaction } from '../database/unsynced';

const CHUNKS_PER_DELETE = 200;
const REMARKS_PER_INSERT = 500;

/** A snapshot's varbinds, and what was said of its file's lines. Neither ever changes. */
export class SnapshotContentStore {
  constructor(private readonly db: Database) {}

  /** The commit that finishes the snapshot makes these durable too. */
  async addChunks(snapshotId: string, chunks: readonly SnapshotChunk[]): Promise<void> {
    if (chunks.length === 0) return;
    const rows = chunks.map((chunk) => ({ snapshotId, ...chunk }));
    await inUnsyncedTransaction(this.db, async (db) => {
      await db.insertInto('snapshotChunk').values(rows).execute();
    });
  }

  async addRemarks(snapshotId: string, remarks: readonly SnapshotRemark[]): Promise<void> {
    const rows = remarks.map(({ line, kind, reason }, number) => ({
      snapshotId,
      number,
      line,
      kind,
      reason: storable(reason),
    }));
    for (const some of batches(rows, REMARKS_PER_INSERT)) {
      await inUnsyncedTransaction(this.db, async (db) => {
        await db.insertInto('snapshotRemark').values(some).execute();
      });
      await setImmediate();
    }
  }

  /** Of each chunk, in order. */
  async firstOids(snapshotId: string): Promise<string[]> {
    const chunks = await this.db
      .selectFrom('snapshotChunk')
      .select('firstOid')
      .where('snapshotId', '=', snapshotId)
      .orderBy('number')
      .execute();
    return chunks.map(({ firstOid }) => firstOid);
  }

  /** Nothing once the snapshot is discarded, even if the chunk is still there. */
  async readChunk(snapshotId: string, number: number): Promise<Uint8Array | undefined> {
    const chunk = await this.db
      .selectFrom('snapshotChunk')
      .innerJoin('snapshot', 'snapshot.id', 'snapshotChunk.snapshotId')
      .select('varbinds')
      .where('snapshotId', '=', snapshotId)
      .where('number', '=', number)
      .where('writer', 'is', null)
      .executeTakeFirst();
    return chunk?.varbinds;
  }

  remarks(snapshotId: string): Promise<SnapshotRemark[]> {
    return this.db
      .selectFrom('snapshotRemark')
      .select(['line', 'kind', 'reason'])
      .where('snapshotId', '=', snapshotId)
      .orderBy('line')
      .orderBy('number')
      .execute();
  }

  /** In steps: SQLite holds the event loop for as long as a statement takes. */
  async delete(snapshotId: string): Promise<void> {
    const chunks = this.db.deleteFrom('snapshotChunk').where('snapshotId', '=', snapshotId);
    for (let below = CHUNKS_PER_DELETE; ; below += CHUNKS_PER_DELETE) {
      const { numDeletedRows } = await chunks.where('number', '<', below).executeTakeFirstOrThrow();
      if (numDeletedRows < CHUNKS_PER_DELETE) return;
      await setImmediate();
    }
  }
}
