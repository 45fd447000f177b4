import { MibdeckError } from '@/lib/errors';
import type { Oid } from '@/lib/oid';
import { decodeInteger, decodeOid } from './contents';
import { TAG, tagText } from './tags';

export function malformed(offset: number, reason: string): MibdeckError {
  return new MibdeckError('malformed-message', { offset, reason });
}

/** A cursor over the elements between two offsets. It copies nothing and never leaves its bounds. */
export class BerReader {
  constructor(
    readonly bytes: Uint8Array,
    public offset = 0,
    readonly end = bytes.length,
  ) {}

  get done(): boolean {
    return this.offset >= this.end;
  }

  peek(): number | undefined {
    return this.done ? undefined : this.bytes[this.offset];
  }

  byte(what: string): number {
    if (this.done) throw malformed(this.offset, `it ends where ${what} should be`);
    return this.bytes[this.offset++]!;
  }

  /** Reads a definite length, padded or not, without checking that so many bytes follow. */
  claimedLength(what: string): number {
    const start = this.offset;
    const first = this.byte(what);
    if (first < 0x80) return first;
    if (first === 0x80) throw malformed(start, `${what} has an indefinite length`);
    let length = 0;
    for (let count = first & 0x7f; count > 0; count--) {
      length = length * 256 + this.byte(what);
      if (length > 0xffffffff) throw malformed(start, `${what} has an impossible length`);
    }
    return length;
  }

  length(what: string): number {
    const start = this.offset;
    const length = this.claimedLength(what);
    const left = this.end - this.offset;
    if (length > left) throw malformed(start, `${what} claims ${length} bytes, but ${left} follow`);
    return length;
  }

  /** Steps over the next element, which must have this tag, and gives where its contents start. */
  skip(tag: number, what: string): number {
    const found = this.byte(what);
    if (found !== tag) {
      throw malformed(this.offset - 1, `${what} has tag ${tagText(found)}, not ${tagText(tag)}`);
    }
    const length = this.length(what);
    this.offset += length;
    return this.offset - length;
  }

  /** Steps over the next element, and gives a reader of its contents. */
  enter(tag: number, what: string): BerReader {
    const start = this.skip(tag, what);
    return new BerReader(this.bytes, start, this.offset);
  }

  octets(what: string, tag: number = TAG.octetString): Uint8Array {
    const start = this.skip(tag, what);
    return this.bytes.subarray(start, this.offset);
  }

  integer(what: string, tag: number = TAG.integer): number {
    const start = this.skip(tag, what);
    const value = decodeInteger(this.bytes, start, this.offset, true);
    if (typeof value !== 'number') throw malformed(start, `${what} is empty or too large`);
    return value;
  }

  oid(what: string): Oid {
    const start = this.skip(TAG.oid, what);
    const oid = decodeOid(this.bytes, start, this.offset);
    if (!oid) throw malformed(start, `${what} is not a valid OID`);
    return oid;
  }
}
