import { LRUCache } from 'lru-cache';
import { MibdeckError } from '@/lib/errors';
import { arcsOf, compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { type Objects, sortedObjects } from '@/server/agent/objects';
import type { Provider } from '@/server/agent/context/provider';
import { providerOf } from '@/server/agent/context/tree';
import { decodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import type { SnapshotContentStore } from '@/server/store/snapshots/contents';
import { DecodedCache } from '../runs/decoded-cache';
import { TimeSlices } from '../time-slices';

const INDEXED_CHUNKS = 50_000;

/** Reads only the chunks that are asked for, so that a snapshot's size costs no memory. */
export class SnapshotReader {
  /** The first OID of each chunk, by snapshot. */
  private readonly indexes = new LRUCache<string, Oid[]>({ maxSize: INDEXED_CHUNKS });
  private readonly chunks = new DecodedCache<Objects>();
  private readonly slices = new TimeSlices();

  constructor(private readonly store: SnapshotContentStore) {}

  /** In the order of their OIDs. It reads each chunk once, and so caches none. */
  async *scan(id: string, within: Oid = []): AsyncGenerator<readonly Varbind[]> {
    const index = await this.indexOf(id);
    const first = chunkOf(index, within);
    for (let number = first; number < index.length; number++) {
      if (number > first && !isWithin(index[number]!, within)) return;
      const all = decodeVarbinds(await this.read(id, number));
      const varbinds = within.length > 0 ? all.filter(({ oid }) => isWithin(oid, within)) : all;
      if (varbinds.length > 0) yield varbinds;
      await this.slices.share();
    }
  }

  /** For an agent to serve. */
  provider(id: string): Provider {
    return {
      get: async (oid) => {
        const index = await this.indexOf(id);
        const number = chunkOf(index, oid);
        const value = (await this.objectsOf(id, number)).get(oid);
        // The sibling that makes it noSuchInstance may start the next chunk.
        const hasNext = value.type === 'noSuchObject' && number + 1 < index.length;
        return hasNext ? (await this.objectsOf(id, number + 1)).get(oid) : value;
      },
      next: async (range, count, transactionId) => {
        const index = await this.indexOf(id);
        for (let number = chunkOf(index, range.start); number < index.length; number++) {
          const chunk = providerOf(await this.objectsOf(id, number));
          const found = await chunk.next(range, count, transactionId);
          if (found.length > 0) return found;
        }
        return [];
      },
    };
  }

  /** Frees what is held of a snapshot. If it still exists, it is read again when wanted. */
  forget(id: string): void {
    this.indexes.delete(id);
    this.chunks.forget(id);
  }

  private async indexOf(id: string): Promise<Oid[]> {
    const cached = this.indexes.get(id);
    if (cached) return cached;
    const index = (await this.store.firstOids(id)).map(arcsOf);
    if (index.length === 0) throw new MibdeckError('unknown-snapshot');
    this.indexes.set(id, index, { size: index.length });
    return index;
  }

  private async objectsOf(id: string, number: number): Promise<Objects> {
    const cached = this.chunks.get(id, number);
    if (cached) return cached;
    const bytes = await this.read(id, number);
    const varbinds = decodeVarbinds(bytes);
    const objects = sortedObjects(varbinds);
    this.chunks.set(id, number, objects, { bytes: bytes.length, varbinds: varbinds.length });
    return objects;
  }

  private async read(id: string, number: number): Promise<Uint8Array> {
    const bytes = await this.store.readChunk(id, number);
    if (bytes) return bytes;
    this.forget(id);
    throw new MibdeckError('unknown-snapshot');
  }
}

/** The last chunk that starts at or before the OID, or else the first. */
function chunkOf(index: readonly Oid[], oid: Oid): number {
  let [low, high] = [0, index.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (compareOids(index[middle]!, oid) <= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}
