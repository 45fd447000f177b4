import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import { snapshotIdFrom } from '@/lib/api/snapshots';
import { hasCode, MibdeckError } from '@/lib/errors';
import { formatOid } from '@/lib/oid';
import { isException, type Varbind } from '@/lib/value';
import type { Remark } from '@/server/netsnmp/saved-walk';
import type { SnapshotStore } from '@/server/store/snapshots/snapshots';
import type { SnapshotChunk, SnapshotRecord } from '@/server/store/snapshots/tables';
import { causeOf } from '../failure-cause';
import { Chore } from '../jobs/chore';
import { reportProblem } from '../log';
import { TimeSlices } from '../time-slices';
import type { Block } from './blocks';
import type { Facts, Provenance } from './records';
import { Sorter } from './sorter';
import { BlockSpool } from './spool';

const COMMIT_BYTES = 256 * 1024;
const CLEAR_MS = 600_000;

export interface SnapshotLimits {
  runVarbinds: number;
  snapshots: number;
  snapshotBytes: number;
  snapshotsSavedAtOnce: number;
  snapshotRemarks: number;
  snapshotsServed: number;
}

export interface WriterParts {
  store: SnapshotStore;
  dataDir: string;
  replicaId: string;
  limits: SnapshotLimits;
  log: Logger;
}

export interface Draft extends Omit<SnapshotRecord, 'id' | 'facts' | 'writer'> {
  provenance: Provenance;
  /** In any order. */
  batches: AsyncIterable<{
    varbinds: readonly Varbind[];
    remarks?: readonly Remark[];
    isCutShort?: boolean;
  }>;
}

/** What was noticed as the varbinds came in. */
interface Reading {
  taken: number;
  isCutShort: boolean;
  counts: Facts['remarks'];
  remarks: Remark[];
}

/** Sorts varbinds into the store, a few milliseconds at a time, and clears away what is unwanted. */
export class SnapshotWriter {
  private readonly slices = new TimeSlices();
  private readonly working = new Set<Promise<unknown>>();
  private readonly clearing: Chore;
  private isClosed = false;

  constructor(private readonly parts: WriterParts) {
    this.clearing = new Chore({
      everyMs: CLEAR_MS,
      work: () => parts.store.clearAway(),
      failure: 'could not clear a snapshot away',
      log: parts.log,
    });
  }

  open(): void {
    this.clearing.open();
  }

  /** Gives the new snapshot's id. If it fails, nothing is kept. */
  async write(draft: Draft): Promise<string> {
    const limit = this.parts.limits.snapshotsSavedAtOnce;
    if (this.working.size >= limit) throw new MibdeckError('snapshots-busy', { limit });
    const work = this.sortAndStore(draft);
    this.working.add(work);
    try {
      return await work;
    } catch (error) {
      const isFull = hasCode(causeOf(error), 'disk-full');
      throw isFull ? new MibdeckError('no-room-for-snapshot') : error;
    } finally {
      this.working.delete(work);
    }
  }

  async discard(id: string): Promise<void> {
    await this.parts.store.discard(id);
    this.clearing.ask();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.working);
    await this.clearing.close();
  }

  private async sortAndStore({ provenance, batches, ...record }: Draft): Promise<string> {
    const { store, dataDir, replicaId: writer } = this.parts;
    await this.checkRoom(0);
    const id = snapshotIdFrom(randomBytes(12).toString('hex'));
    const spool = await BlockSpool.open(dataDir);
    try {
      const sorter = new Sorter(spool);
      const { taken, isCutShort, counts, remarks } = await this.takeIn(batches, sorter);
      await store.begin({ ...record, id, facts: '{}', writer });
      const stored = await this.storeBlocks(id, sorter.finish());
      await this.checkRoom(stored.bytes);
      await store.contents.addRemarks(id, remarks);
      const repeats = taken - stored.count;
      const isComplete = provenance.isComplete && !isCutShort;
      const facts: Facts = { ...provenance, ...stored, isComplete, repeats, remarks: counts };
      if (await store.finish(id, writer, JSON.stringify(facts))) return id;
      throw new MibdeckError('snapshot-interrupted');
    } catch (error) {
      await this.discard(id).catch((failure: unknown) => reportProblem(failure, this.parts.log));
      throw error;
    } finally {
      await spool.close();
    }
  }

  private async checkRoom(bytes: number): Promise<void> {
    const { snapshots: limit, snapshotBytes } = this.parts.limits;
    const kept = await this.parts.store.allFacts();
    if (kept.length >= limit) throw new MibdeckError('too-many-snapshots', { limit });
    const total = kept.reduce((sum, facts) => sum + (JSON.parse(facts) as Facts).bytes, bytes);
    if (total > snapshotBytes) throw new MibdeckError('snapshots-full', { limit: snapshotBytes });
  }

  private async takeIn(batches: Draft['batches'], sorter: Sorter): Promise<Reading> {
    const { runVarbinds: limit, snapshotRemarks } = this.parts.limits;
    const counts = { unreadable: 0, assumed: 0, skipped: 0 };
    const remarks: Remark[] = [];
    let taken = 0;
    let isCutShort = false;
    for await (const batch of batches) {
      isCutShort ||= batch.isCutShort === true;
      for (const remark of batch.remarks ?? []) {
        if (++counts[remark.kind] <= snapshotRemarks) remarks.push(remark);
      }
      // These say that there is no value, as does leaving them out.
      const values = batch.varbinds.filter(({ value }) => !isException(value));
      taken += values.length;
      if (taken > limit) throw new MibdeckError('snapshot-too-large', { limit });
      await sorter.add(values);
      await this.takeTurn();
    }
    if (taken === 0) throw new MibdeckError('empty-snapshot');
    return { taken, isCutShort, counts, remarks };
  }

  private async storeBlocks(
    id: string,
    blocks: AsyncIterable<Block>,
  ): Promise<Pick<Facts, 'count' | 'bytes' | 'firstOid' | 'lastOid'>> {
    const { contents } = this.parts.store;
    const sum = { count: 0, bytes: 0, firstOid: '', lastOid: '' };
    const unsaved: SnapshotChunk[] = [];
    let number = 0;
    let savedBytes = 0;
    for await (const block of blocks) {
      const firstOid = formatOid(block.firstOid);
      unsaved.push({ number: number++, firstOid, varbinds: block.bytes });
      sum.firstOid ||= firstOid;
      sum.lastOid = formatOid(block.lastOid);
      sum.count += block.count;
      sum.bytes += block.bytes.length;
      if (sum.bytes - savedBytes >= COMMIT_BYTES) {
        await contents.addChunks(id, unsaved.splice(0));
        savedBytes = sum.bytes;
      }
      await this.takeTurn();
    }
    await contents.addChunks(id, unsaved);
    return sum;
  }

  private takeTurn(): Promise<void> {
    if (this.isClosed) throw new MibdeckError('snapshot-interrupted');
    return this.slices.share();
  }
}
