import { MAX_ARC } from '@/lib/oid';
import type { QuirkCode } from '@/lib/quirks';
import type { Value, Varbind } from '@/lib/value';
import { decodeOid } from '../ber/contents';
import { BerReader } from '../ber/reader';
import { TAG } from '../ber/tags';
import type { BerWriter } from '../ber/writer';
import { readValue } from './read-value';
import { writeValue } from './write-value';

export function writeVarbind(writer: BerWriter, { oid, value }: Varbind): void {
  const start = writer.begin(TAG.sequence);
  writer.oid(oid);
  writeValue(writer, value);
  writer.end(start);
}

/** For storage. A value that had no readable length gets none, or it would read back as sound. */
export function writeStoredVarbind(writer: BerWriter, varbind: Varbind): void {
  const { oid, value, quirks } = varbind;
  const isLengthless =
    value.type === 'Invalid' &&
    quirks?.includes('malformed-value') &&
    lengthOrNothing(new BerReader(value.value)) === undefined;
  if (!isLengthless) return writeVarbind(writer, varbind);
  const start = writer.begin(TAG.sequence);
  writer.oid(oid);
  writer.byte(value.tag);
  writer.raw(value.value);
  writer.end(start);
}

/** Reads the contents of a varbind list. Faults that belong to no varbind go into `listQuirks`. */
export function readVarbinds(list: BerReader, listQuirks: QuirkCode[]): Varbind[] {
  const varbinds: Varbind[] = [];
  let quirks: QuirkCode[] = [];
  while (!list.done) {
    const tag = list.byte('a varbind');
    // One that claims more than the list has is the last, and gets what is left.
    const length = Math.min(lengthOrNothing(list) ?? Infinity, list.end - list.offset);
    const reader = new BerReader(list.bytes, list.offset, list.offset + length);
    list.offset += length;
    const varbind = tag === TAG.sequence ? readVarbind(reader, quirks) : undefined;
    if (!varbind) {
      if (!listQuirks.includes('unreadable-varbind')) listQuirks.push('unreadable-varbind');
      continue;
    }
    if (quirks.length > 0) {
      varbind.quirks = quirks;
      quirks = [];
    }
    varbinds.push(varbind);
  }
  return varbinds;
}

function readVarbind(reader: BerReader, quirks: QuirkCode[]): Varbind | undefined {
  const { bytes, end } = reader;
  if (reader.done || reader.byte('a name') !== TAG.oid) return undefined;
  const nameLength = lengthOrNothing(reader);
  if (nameLength === undefined || nameLength > end - reader.offset) return undefined;
  const oid = decodeOid(bytes, reader.offset, reader.offset + nameLength);
  if (!oid) return undefined;
  reader.offset += nameLength;
  // An arc beyond 32 bits takes five bytes, so shorter names need no look.
  if (nameLength >= oid.length + 3 && oid.some((arc) => arc > MAX_ARC)) {
    quirks.push('arc-out-of-range');
  }
  return { oid, value: readBoundValue(reader, quirks) };
}

function readBoundValue(reader: BerReader, quirks: QuirkCode[]): Value {
  const { bytes, end, offset } = reader;
  const tag = reader.done ? 0 : reader.byte('a value');
  const length = lengthOrNothing(reader);
  if (length === undefined) {
    quirks.push('malformed-value');
    return { type: 'Invalid', tag, value: bytes.subarray(Math.min(offset + 1, end), end) };
  }
  const claimedEnd = reader.offset + length;
  if (claimedEnd > end) quirks.push('overlong-value');
  else if (claimedEnd < end) quirks.push('malformed-value');
  return readValue(tag, bytes, reader.offset, Math.min(claimedEnd, end), quirks);
}

/** A length, or nothing where `claimedLength` would throw: a reply may hold thousands of those. */
function lengthOrNothing(reader: BerReader): number | undefined {
  if (reader.done) return undefined;
  let length = reader.bytes[reader.offset++]!;
  if (length < 0x80) return length;
  const stop = reader.offset + (length & 0x7f);
  if (length === 0x80 || stop > reader.end) return undefined;
  for (length = 0; reader.offset < stop;) length = length * 256 + reader.bytes[reader.offset++]!;
  return length;
}
