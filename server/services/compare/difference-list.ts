import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { DIFFERENCE_KINDS, type DifferenceKind } from '@/lib/api/compare';
import type { Varbind } from '@/lib/value';
import type { Difference } from '@/server/mib/compare/differences';
import { decodeVarbinds, encodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import { weightOf } from '../snapshots/blocks';

const CHUNK = 512;
/** Long values end a chunk early, or it could weigh a gigabyte and take seconds to pack. */
const CHUNK_BYTES = 256 * 1024;

/** A tag's bits, from the lowest: two for the kind, one for a movement, and the group's number. */
const KIND_MASK = 3;
const MOVEMENT = 4;
const GROUP_SHIFT = 3;

/** Millions of differences in a few bytes each: a tag to select by, and the rest deflated. */
export class DifferenceList {
  length = 0;
  private tags = new Uint32Array(CHUNK);
  private readonly chunks: Uint8Array[] = [];
  /** The first position of each chunk, and then of the tail. */
  private readonly starts = [0];
  private chunkBytes = 0;
  private tail: Difference[] = [];
  private tailWeight = 0;
  private open: { start: number; differences: Difference[] } = { start: 0, differences: [] };

  get bytes(): number {
    return this.chunkBytes + this.tags.byteLength;
  }

  add(difference: Difference, group: number, isMovement: boolean): void {
    if (this.length === this.tags.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.tags);
      this.tags = grown;
    }
    const kind = DIFFERENCE_KINDS.indexOf(difference.kind);
    this.tags[this.length++] = (group << GROUP_SHIFT) | (isMovement ? MOVEMENT : 0) | kind;
    const { oid, before, after } = difference;
    if (before) this.tailWeight += weightOf({ oid, value: before });
    if (after) this.tailWeight += weightOf({ oid, value: after });
    if (this.tail.push(difference) === CHUNK || this.tailWeight >= CHUNK_BYTES) this.packTail();
  }

  kindAt(position: number): DifferenceKind {
    return DIFFERENCE_KINDS[this.tags[position]! & KIND_MASK]!;
  }

  groupAt(position: number): number {
    return this.tags[position]! >>> GROUP_SHIFT;
  }

  isMovementAt(position: number): boolean {
    return (this.tags[position]! & MOVEMENT) !== 0;
  }

  /** Quick for neighbouring positions. */
  at(position: number): Difference {
    const tailStart = this.length - this.tail.length;
    if (position >= tailStart) return this.tail[position - tailStart]!;
    const { start, differences } = this.open;
    if (position < start || position >= start + differences.length) {
      const number = this.starts.findLastIndex((first) => first <= position);
      this.open = { start: this.starts[number]!, differences: this.unpack(number) };
    }
    return this.open.differences[position - this.open.start]!;
  }

  private packTail(): void {
    const varbinds: Varbind[] = [];
    for (const { oid, before, after } of this.tail) {
      if (before) varbinds.push({ oid, value: before });
      if (after) varbinds.push({ oid, value: after });
    }
    // Copied, since zlib gives a view of a larger buffer.
    const packed = new Uint8Array(deflateRawSync(encodeVarbinds(varbinds), { level: 1 }));
    this.chunks.push(packed);
    this.chunkBytes += packed.length;
    this.starts.push(this.length);
    this.tail = [];
    this.tailWeight = 0;
  }

  private unpack(number: number): Difference[] {
    const varbinds = decodeVarbinds(inflateRawSync(this.chunks[number]!));
    const start = this.starts[number]!;
    let next = 0;
    return Array.from({ length: this.starts[number + 1]! - start }, (_, at): Difference => {
      const kind = this.kindAt(start + at);
      const { oid, value } = varbinds[next++]!;
      if (kind === 'added') return { kind, oid, after: value };
      if (kind === 'removed') return { kind, oid, before: value };
      return { kind, oid, before: value, after: varbinds[next++]!.value };
    });
  }
}
