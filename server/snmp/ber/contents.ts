import { LIMITS } from '@/lib/limits';
import type { Oid } from '@/lib/oid';

/** Far beyond any SNMP type, and short enough that the arithmetic stays cheap. */
const MAX_INTEGER_BYTES = 64;

/** Reads an integer's contents: a `number` where that is exact. Empty or endless gives nothing. */
export function decodeInteger(
  bytes: Uint8Array,
  start: number,
  end: number,
  signed: boolean,
): number | bigint | undefined {
  const length = end - start;
  if (length === 0 || length > MAX_INTEGER_BYTES) return undefined;
  const first = signed && bytes[start]! >= 0x80 ? bytes[start]! - 256 : bytes[start]!;
  if (length <= 6) {
    let value = first;
    for (let at = start + 1; at < end; at++) value = value * 256 + bytes[at]!;
    return value;
  }
  let value = BigInt(first);
  for (let at = start + 1; at < end; at++) value = (value << 8n) + BigInt(bytes[at]!);
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** X.690 §8.3.2: the first nine bits of an integer are never all alike. */
export function isPadded(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 2) return false;
  const nineBits = (bytes[start]! << 1) | (bytes[start + 1]! >> 7);
  return nineBits === 0 || nineBits === 0x1ff;
}

/** Reads an OID's contents. Empty, cut short, too long or inexact gives nothing. */
export function decodeOid(bytes: Uint8Array, start: number, end: number): Oid | undefined {
  if (start === end || bytes[end - 1]! >= 0x80) return undefined;
  const arcs: number[] = [];
  for (let at = start; at < end;) {
    let byte = bytes[at++]!;
    let arc = byte & 0x7f;
    while (byte >= 0x80) {
      byte = bytes[at++]!;
      arc = arc * 128 + (byte & 0x7f);
      if (arc > Number.MAX_SAFE_INTEGER) return undefined;
    }
    if (arcs.length === 0) {
      // X.690 §8.19.4: the first number holds two arcs.
      const top = arc < 40 ? 0 : arc < 80 ? 1 : 2;
      arcs.push(top, arc - top * 40);
    } else if (arcs.push(arc) > LIMITS.receivedArcs) {
      return undefined;
    }
  }
  return arcs;
}

/** Whether BER can carry this OID. A lone top arc can: it goes as `n.0`, just before its subtree. */
export function isEncodable(oid: Oid): boolean {
  const [top, second = 0] = oid;
  if (top === undefined || oid.length > LIMITS.receivedArcs) return false;
  return top === 2 || (top < 2 && second < 40);
}
