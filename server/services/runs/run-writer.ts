import type { Run } from '@/lib/api/runs';
import type { Varbind } from '@/lib/value';
import { encodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import type { Chunk } from '@/server/store/runs/runs';

/** Part of the stored format: row `n` is in chunk `floor(n / CHUNK_ROWS)`. */
export const CHUNK_ROWS = 512;

/** Enough that a commit's own cost is small, and little enough that it holds nobody up. */
const COMMIT_BYTES = 256 * 1024;

/** Packs a run's varbinds into chunks, and holds each until the store has it. */
export class RunWriter {
  private tailNumber: number;
  private tail: Varbind[];
  private unsaved: Chunk[] = [];
  private savedCount: number;
  private pending = 0;
  private writes: Promise<unknown> = Promise.resolve();

  /** `tail` has the rows of a resumed run's last chunk, if that is not full. */
  constructor(
    count: number,
    tail: readonly Varbind[],
    private readonly store: (run: Run, chunks: readonly Chunk[]) => Promise<void>,
  ) {
    this.tailNumber = Math.floor(count / CHUNK_ROWS);
    this.tail = [...tail];
    this.savedCount = count;
  }

  get count(): number {
    return this.tailNumber * CHUNK_ROWS + this.tail.length;
  }

  /** Whether no write is waiting for the store. */
  get isIdle(): boolean {
    return this.pending === 0;
  }

  get hasUnsavedRows(): boolean {
    return this.count > this.savedCount;
  }

  get isFull(): boolean {
    return this.unsaved.reduce((sum, { varbinds }) => sum + varbinds.length, 0) >= COMMIT_BYTES;
  }

  append(batch: readonly Varbind[]): void {
    for (const varbind of batch) {
      if (this.tail.push(varbind) < CHUNK_ROWS) continue;
      this.unsaved.push(this.packTail());
      this.tail = [];
      this.tailNumber++;
    }
  }

  /** The chunk's rows, if it is the one being filled. */
  openChunk(number: number): readonly Varbind[] | undefined {
    return number === this.tailNumber ? this.tail : undefined;
  }

  unsavedChunk(number: number): Uint8Array | undefined {
    return this.unsaved.find((chunk) => chunk.number === number)?.varbinds;
  }

  /** Writes queue up, so that a late checkpoint cannot overwrite what came after it. */
  async save(run: Run): Promise<void> {
    const { tailNumber } = this;
    const chunks = this.tail.length > 0 ? [...this.unsaved, this.packTail()] : [...this.unsaved];
    const write = this.writes.then(() => this.store(run, chunks));
    this.writes = Promise.allSettled([write]);
    this.pending++;
    await write.finally(() => this.pending--);
    this.unsaved = this.unsaved.filter(({ number }) => number >= tailNumber);
    this.savedCount = run.count;
  }

  private packTail(): Chunk {
    return { number: this.tailNumber, varbinds: encodeVarbinds(this.tail) };
  }
}
