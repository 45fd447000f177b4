import { LONG_TAG, TAG } from '../ber/tags';
import { FIRST_PDU_TAG, PDU_TYPES } from '../message/pdu';
import type { Extent, Fault } from './field';

/** Reads the tag and length at `start`. It does not throw, as searches try it at every offset. */
export function readExtent(bytes: Uint8Array, start: number, limit = bytes.length): Extent | Fault {
  const tag = bytes[start] ?? 0;
  let at = start + 1;
  if ((tag & LONG_TAG) === LONG_TAG) {
    while (at < limit && at < start + 5 && bytes[at]! >= 0x80) at++;
    at++;
  }
  if (at >= limit) return { offset: limit, reason: 'ends before its length' };

  const offset = at++;
  let length = bytes[offset]!;
  if (length === 0x80) return { offset, reason: 'has an indefinite length' };
  if (length > 0x80) {
    const stop = at + (length & 0x7f);
    for (length = 0; at < stop; at++) {
      if (at >= limit) return { offset, reason: 'ends within its length' };
      length = length * 256 + bytes[at]!;
      if (length > 0xffffffff) return { offset, reason: 'has an impossible length' };
    }
  }
  const claimedEnd = at + length;
  return { tag, start, contents: at, end: Math.min(claimedEnd, limit), claimedEnd };
}

/** The element at `start`, if it has this tag and a length that can be read. */
export function extentWithTag(bytes: Uint8Array, start: number, tag: number): Extent | undefined {
  if (bytes[start] !== tag) return undefined;
  const extent = readExtent(bytes, start);
  return 'reason' in extent ? undefined : extent;
}

/** The element at `start`, if it begins as an SNMP message does. */
export function messageAt(bytes: Uint8Array, start: number): Extent | undefined {
  const message = extentWithTag(bytes, start, TAG.sequence);
  if (!message) return undefined;
  const [tag, length, version = 0, next] = bytes.subarray(message.contents, message.contents + 4);
  const follows = version === 3 ? TAG.sequence : TAG.octetString;
  return tag === TAG.integer && length === 1 && version <= 3 && next === follows
    ? message
    : undefined;
}

export function startsPdu(bytes: Uint8Array, start: number): boolean {
  const tag = bytes[start] ?? 0;
  const type = PDU_TYPES[tag - FIRST_PDU_TAG];
  const pdu = type && extentWithTag(bytes, start, tag);
  return pdu !== undefined && bytes[pdu.contents] === (type === 'TrapV1' ? TAG.oid : TAG.integer);
}
