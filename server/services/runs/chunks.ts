import { LRUCache } from 'lru-cache';
import type { Run } from '@/lib/api/runs';
import { MibdeckError } from '@/lib/errors';
import type { Varbind } from '@/lib/value';
import { decodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import type { RunStore } from '@/server/store/runs';
import { CHUNK_ROWS } from './live-run';
import type { Runs } from './runs';

const CACHE_BYTES = 16 * 1024 * 1024;

/** Roughly what a decoded varbind weighs, beyond its encoded bytes. */
const VARBIND_BYTES = 400;

/** Reads a run's varbinds, from memory where they are at hand and else from the store. */
export class Chunks {
  private readonly cache = new LRUCache<string, readonly Varbind[]>({ maxSize: CACHE_BYTES });

  constructor(
    private readonly runs: Pick<Runs, 'live'>,
    private readonly store: RunStore,
  ) {}

  /** A scan passes `keep: false`: it reads each chunk once, and would push out those in view. */
  async read(run: Run, number: number, { keep = true } = {}): Promise<readonly Varbind[]> {
    const open = this.runs.live(run.id)?.openChunk(number);
    if (open) return open;

    const key = `${run.id}/${number}`;
    const cached = this.cache.get(key);
    const expected = Math.min(CHUNK_ROWS, run.count - number * CHUNK_ROWS);
    if (cached && cached.length >= expected) return cached;

    const bytes = await this.store.readChunk(run.id, number);
    if (!bytes) throw new MibdeckError('unknown-run');
    const varbinds = decodeVarbinds(bytes);
    if (keep)
      this.cache.set(key, varbinds, { size: bytes.length + varbinds.length * VARBIND_BYTES });
    return varbinds;
  }
}
