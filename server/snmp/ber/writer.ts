import { MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import { isEncodable } from './contents';
import { TAG } from './tags';

/** Appends elements in their shortest form. */
export class BerWriter {
  private buffer: Buffer;
  /** Bytes written so far. Lowering it takes back what was written since. */
  length = 0;

  constructor(capacity = 256) {
    this.buffer = Buffer.allocUnsafe(capacity);
  }

  finish(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Opens an element whose length is not known yet. Pass the result to `end`. */
  begin(tag: number): number {
    this.byte(tag);
    return this.beginContents();
  }

  beginContents(): number {
    this.byte(0);
    return this.length;
  }

  end(start: number): void {
    const length = this.length - start;
    if (length < 0x80) {
      this.buffer[start - 1] = length;
      return;
    }
    const size = Math.ceil((32 - Math.clz32(length)) / 8);
    this.reserve(size);
    this.buffer.copyWithin(start + size, start, this.length);
    this.buffer[start - 1] = 0x80 | size;
    this.buffer.writeUIntBE(length, start, size);
    this.length += size;
  }

  nested(tag: number, writeContents: () => void): void {
    const start = this.begin(tag);
    writeContents();
    this.end(start);
  }

  octets(bytes: Uint8Array, tag: number = TAG.octetString): void {
    const start = this.begin(tag);
    this.raw(bytes);
    this.end(start);
  }

  empty(tag: number = TAG.null): void {
    this.byte(tag);
    this.byte(0);
  }

  integer(value: number | bigint, tag: number = TAG.integer): void {
    const start = this.begin(tag);
    this.integerContents(value);
    this.end(start);
  }

  integerContents(value: number | bigint): void {
    const small = Number(value);
    if (Math.abs(small) < 2 ** 47) {
      let size = 1;
      for (let bound = 128; small >= bound || small < -bound; bound *= 256) size++;
      this.reserve(size);
      this.length = this.buffer.writeIntBE(small, this.length, size);
      return;
    }
    const big = BigInt(value);
    let size = 6;
    while (BigInt.asIntN(size * 8, big) !== big) size++;
    while (size-- > 0) this.byte(Number(BigInt.asUintN(8, big >> BigInt(size * 8))));
  }

  oid(oid: Oid): void {
    const start = this.begin(TAG.oid);
    this.oidContents(oid);
    this.end(start);
  }

  oidContents(oid: Oid): void {
    if (!isEncodable(oid)) throw new MibdeckError('unsendable-oid', { oid: formatOid(oid) });
    this.base128(oid[0]! * 40 + (oid[1] ?? 0));
    for (let at = 2; at < oid.length; at++) this.base128(oid[at]!);
  }

  base128(value: number): void {
    if (value < 0x80) return this.byte(value);
    let unit = 128;
    while (unit * 128 <= value) unit *= 128;
    for (; unit > 1; unit /= 128) this.byte(0x80 | (Math.floor(value / unit) % 128));
    this.byte(value % 128);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.buffer.length * 2, this.length + count));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}

export function encode(write: (writer: BerWriter) => void): Buffer {
  const writer = new BerWriter();
  write(writer);
  return writer.finish();
}
