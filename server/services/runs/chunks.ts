import type { Run } from '@/lib/api/runs';
import { MibdeckError } from '@/lib/errors';
import type { Varbind } from '@/lib/value';
import { decodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import type { RunStore } from '@/server/store/runs/runs';
import { TimeSlices } from '../time-slices';
import { DecodedCache } from './decoded-cache';
import { CHUNK_ROWS, type RunWriter } from './run-writer';

/** Reads a run's varbinds, from memory where they are at hand and else from the store. */
export class Chunks {
  private readonly cache = new DecodedCache<readonly Varbind[]>();
  /** Shared by everything that reads many chunks. */
  readonly slices = new TimeSlices();
  private generation = 0;

  constructor(
    private readonly writerOf: (runId: string) => RunWriter | undefined,
    private readonly store: RunStore,
  ) {}

  /** Names a run's rows for a cache. Under one key, rows are only ever added. */
  keyOf(run: Run): string {
    return `${run.id}/${this.generation}`;
  }

  /** For when rows that were read here turn out never to have been stored. */
  forgetAll(): void {
    this.generation++;
    this.cache.clear();
  }

  /** A scan passes `keep: false`: it reads each chunk once, and would push out those in view. */
  async read(run: Run, number: number, { keep = true } = {}): Promise<readonly Varbind[]> {
    const writer = this.writerOf(run.id);
    const open = writer?.openChunk(number);
    if (open) return open;

    const key = this.keyOf(run);
    const cached = this.cache.get(key, number);
    const expected = Math.min(CHUNK_ROWS, run.count - number * CHUNK_ROWS);
    if (cached && cached.length >= expected) return cached;

    const bytes = writer?.unsavedChunk(number) ?? (await this.store.readChunk(run.id, number));
    if (!bytes) throw new MibdeckError('unknown-run');
    const varbinds = decodeVarbinds(bytes);
    if (keep) {
      this.cache.set(key, number, varbinds, { bytes: bytes.length, varbinds: varbinds.length });
    }
    return varbinds;
  }

  /** The rows from a position up to the run's count, a chunk at a time. */
  async *scan(run: Run, from: number): AsyncGenerator<{ first: number; varbinds: Varbind[] }> {
    for (let first = from; first < run.count;) {
      const number = Math.floor(first / CHUNK_ROWS);
      const start = number * CHUNK_ROWS;
      const chunk = await this.read(run, number, { keep: false });
      yield { first, varbinds: chunk.slice(first - start, run.count - start) };
      first = start + CHUNK_ROWS;
      await this.slices.share();
    }
  }
}
