import { LIMITS } from '@/lib/limits';
import type { Oid } from '@/lib/oid';
import { decodeInteger, decodeOid } from './contents';
import { BerReader, malformed } from './reader';
import { CONSTRUCTED, LONG_TAG, TAG } from './tags';
import { encode, type BerWriter } from './writer';

const CLASSES = ['universal', 'application', 'context', 'private'] as const;

export interface Tag {
  class: (typeof CLASSES)[number];
  number: number;
}

export type Contents =
  | { kind: 'boolean'; value: boolean }
  | { kind: 'integer' | 'enumerated'; value: bigint }
  | { kind: 'bitString'; value: Uint8Array; unusedBits: number }
  | { kind: 'octetString'; value: Uint8Array }
  | { kind: 'null' }
  | { kind: 'oid'; value: Oid }
  | { kind: 'sequence' | 'set'; value: Element[] };

/** Any BER element, for data whose layout is not known ahead. `tag` replaces the kind's own. */
export type Element = Contents & { tag?: Tag };

/** Says what a primitive with a tag of another class holds. The default is octets. */
export type KindOfTag = (tag: Tag) => Contents['kind'] | undefined;

export function encodeElement(element: Element): Buffer {
  return encode((writer) => writeElement(writer, element));
}

export function decodeElement(bytes: Uint8Array, kindOfTag?: KindOfTag): Element {
  const reader = new BerReader(bytes);
  const element = readElement(reader, 1, kindOfTag);
  if (!reader.done) throw malformed(reader.offset, 'bytes follow the last element');
  return element;
}

/** Reads identifier octets, in the short form or the long (X.690 §8.1.2). */
function readTag(reader: BerReader): Tag & { constructed: boolean } {
  const start = reader.offset;
  const first = reader.byte('a tag');
  let number = first & LONG_TAG;
  if (number === LONG_TAG) {
    number = 0;
    for (let more = true; more;) {
      const byte = reader.byte('a tag');
      number = number * 128 + (byte & 0x7f);
      more = byte >= 0x80;
      if (number > 0xffffffff) throw malformed(start, 'a tag number is too large');
    }
    // X.690 §8.1.2.2. Written back in the short form, such a tag would name another kind.
    if (number < LONG_TAG) throw malformed(start, 'a small tag number has the long form');
  }
  return { class: CLASSES[first >> 6]!, number, constructed: (first & CONSTRUCTED) !== 0 };
}

function writeElement(writer: BerWriter, element: Element): void {
  const own = TAG[element.kind];
  const tag = element.tag ?? { class: 'universal', number: own & LONG_TAG };
  const leading = (CLASSES.indexOf(tag.class) << 6) | (own & CONSTRUCTED);
  writer.byte(leading | Math.min(tag.number, LONG_TAG));
  if (tag.number >= LONG_TAG) writer.base128(tag.number);
  const start = writer.beginContents();
  writeContents(writer, element);
  writer.end(start);
}

function writeContents(writer: BerWriter, contents: Contents): void {
  switch (contents.kind) {
    case 'boolean':
      return writer.byte(contents.value ? 0xff : 0);
    case 'integer':
    case 'enumerated':
      return writer.integerContents(contents.value);
    case 'bitString': {
      const { value, unusedBits } = contents;
      if (value.length === 0) return writer.byte(0);
      writer.byte(unusedBits);
      writer.raw(value.subarray(0, -1));
      // X.690 §11.2.1: unused bits are zero.
      return writer.byte(value.at(-1)! & (0xff << unusedBits));
    }
    case 'octetString':
      return writer.raw(contents.value);
    case 'null':
      return;
    case 'oid':
      return writer.oidContents(contents.value);
    case 'sequence':
    case 'set':
      return contents.value.forEach((child) => writeElement(writer, child));
  }
}

const KINDS = new Map<number, Contents['kind']>(
  Object.entries(TAG).map(([kind, tag]) => [tag, kind as keyof typeof TAG]),
);

function readElement(reader: BerReader, depth: number, kindOfTag?: KindOfTag): Element {
  const start = reader.offset;
  if (depth > LIMITS.berNesting) {
    throw malformed(start, `elements nest more than ${LIMITS.berNesting} deep`);
  }
  const { constructed, ...tag } = readTag(reader);
  const length = reader.length('an element');
  const inner = new BerReader(reader.bytes, reader.offset, reader.offset + length);
  reader.offset += length;

  const universal = KINDS.get(reader.bytes[start]!);
  if (constructed && tag.class === 'universal' && !universal) {
    throw malformed(start, 'only sequences and sets may be constructed');
  }
  const contents: Contents = constructed
    ? { kind: universal === 'set' ? 'set' : 'sequence', value: readAll(inner, depth, kindOfTag) }
    : readPrimitive(inner, universal ?? kindOfTag?.(tag) ?? 'octetString');
  return universal ? contents : { ...contents, tag };
}

function readAll(reader: BerReader, depth: number, kindOfTag?: KindOfTag): Element[] {
  const children: Element[] = [];
  while (!reader.done) {
    if (children.length === LIMITS.berElements) {
      throw malformed(reader.offset, `a sequence has more than ${LIMITS.berElements} elements`);
    }
    children.push(readElement(reader, depth + 1, kindOfTag));
  }
  return children;
}

function readPrimitive({ bytes, offset, end }: BerReader, kind: Contents['kind']): Contents {
  const length = end - offset;
  const first = bytes[offset]!;
  if (kind === 'octetString') return { kind, value: bytes.subarray(offset, end) };
  if (kind === 'null' && length === 0) return { kind };
  if (kind === 'boolean' && length === 1) return { kind, value: first !== 0 };
  if (kind === 'bitString' && length > 0 && first <= (length === 1 ? 0 : 7)) {
    return { kind, value: bytes.subarray(offset + 1, end), unusedBits: first };
  }
  if (kind === 'integer' || kind === 'enumerated') {
    const value = decodeInteger(bytes, offset, end, true);
    if (value !== undefined) return { kind, value: BigInt(value) };
  }
  if (kind === 'oid') {
    const value = decodeOid(bytes, offset, end);
    if (value) return { kind, value };
  }
  throw malformed(offset, `the contents are not a valid ${kind}`);
}
