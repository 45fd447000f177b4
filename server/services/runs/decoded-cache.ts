import { LRUCache } from 'lru-cache';

const CACHE_BYTES = 16 * 1024 * 1024;

/** Roughly what a decoded varbind weighs, beyond its encoded bytes. */
const VARBIND_BYTES = 400;

/** The chunks that were decoded last, by the run or snapshot that they are of and their number. */
export class DecodedCache<Decoded extends object> {
  private readonly chunks = new LRUCache<string, Decoded>({ maxSize: CACHE_BYTES });

  get(id: string, number: number): Decoded | undefined {
    return this.chunks.get(`${id}/${number}`);
  }

  set(
    id: string,
    number: number,
    decoded: Decoded,
    from: { bytes: number; varbinds: number },
  ): void {
    const size = from.bytes + from.varbinds * VARBIND_BYTES;
    this.chunks.set(`${id}/${number}`, decoded, { size });
  }

  forget(id: string): void {
    const keys = [...this.chunks.keys()].filter((key) => key.startsWith(`${id}/`));
    for (const key of keys) this.chunks.delete(key);
  }

  clear(): void {
    this.chunks.clear();
  }
}
