import { compareOids, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { BerReader } from '@/server/snmp/ber/reader';
import { TAG } from '@/server/snmp/ber/tags';
import { encode } from '@/server/snmp/ber/writer';
import { readVarbinds, writeVarbind } from '@/server/snmp/message/varbinds';

/** Encodes varbinds end to end, in order. Of two with one OID, the first is kept. */
export function pack(varbinds: readonly Varbind[]): Buffer {
  const sorted = varbinds.toSorted((a, b) => compareOids(a.oid, b.oid));
  return encode((writer) =>
    sorted.forEach((varbind, at) => {
      if (at === 0 || compareOids(sorted[at - 1]!.oid, varbind.oid) !== 0) {
        writeVarbind(writer, varbind);
      }
    }),
  );
}

/** The result of `pack`, indexed, so that a reply is a copy of bytes. */
export class PackedVarbinds {
  readonly count: number;
  private readonly offsets = [0];

  constructor(private readonly bytes: Uint8Array) {
    for (const reader = new BerReader(bytes); !reader.done;) {
      reader.skip(TAG.sequence, 'a varbind');
      this.offsets.push(reader.offset);
    }
    this.count = this.offsets.length - 1;
  }

  /** The encoding of the varbinds from `start` up to `end`. */
  slice(start: number, end = start + 1): Uint8Array {
    return this.bytes.subarray(this.offsets[start], this.offsets[end]);
  }

  size(position: number): number {
    return this.offsets[position + 1]! - this.offsets[position]!;
  }

  oid(position: number): Oid {
    return this.enter(position).oid('a name');
  }

  valueTag(position: number): number | undefined {
    const reader = this.enter(position);
    reader.skip(TAG.oid, 'a name');
    return reader.peek();
  }

  decode(start = 0, end = this.count): Varbind[] {
    return readVarbinds(new BerReader(this.slice(start, end)), []);
  }

  firstAfter(oid: Oid): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareOids(this.oid(middle), oid) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private enter(position: number): BerReader {
    return new BerReader(this.bytes, this.offsets[position]).enter(TAG.sequence, 'a varbind');
  }
}
