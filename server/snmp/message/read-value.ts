import { MAX_ARC } from '@/lib/oid';
import type { QuirkCode } from '@/lib/quirks';
import { NULL, type Value } from '@/lib/value';
import { decodeInteger, decodeOid, isPadded } from '../ber/contents';
import { OPAQUE_MARK, OPAQUE_TAG, VALUE_TAG } from './value-tags';

type NumberType = 'Integer' | 'Counter32' | 'Gauge32' | 'TimeTicks' | 'Counter64';

/**
 * Reads a value's contents by its tag. It never fails: whatever it has to tolerate is added to
 * `quirks`, so that one bad value does not cost the rest of the reply.
 */
export function readValue(
  tag: number,
  bytes: Uint8Array,
  start: number,
  end: number,
  quirks: QuirkCode[],
): Value {
  let value: Value | undefined;
  let fault: QuirkCode = end === start ? 'empty-integer' : 'integer-out-of-range';
  switch (tag) {
    case VALUE_TAG.Integer:
      value = readNumber('Integer', bytes, start, end, quirks);
      break;
    case VALUE_TAG.Counter32:
      value = readNumber('Counter32', bytes, start, end, quirks);
      break;
    case VALUE_TAG.Gauge32:
      value = readNumber('Gauge32', bytes, start, end, quirks);
      break;
    case VALUE_TAG.TimeTicks:
      value = readNumber('TimeTicks', bytes, start, end, quirks);
      break;
    case VALUE_TAG.Counter64:
      value = readNumber('Counter64', bytes, start, end, quirks);
      break;
    case VALUE_TAG.OctetString:
      return { type: 'OctetString', value: bytes.subarray(start, end) };
    case VALUE_TAG.IpAddress:
      if (end - start !== 4) quirks.push('bad-address-length');
      return { type: 'IpAddress', value: bytes.subarray(start, end) };
    case VALUE_TAG.Opaque:
      return readOpaque(bytes.subarray(start, end));
    case VALUE_TAG.ObjectIdentifier: {
      const oid = decodeOid(bytes, start, end);
      if (oid?.some((arc) => arc > MAX_ARC)) quirks.push('arc-out-of-range');
      value = oid && { type: 'ObjectIdentifier', value: oid };
      fault = 'invalid-oid';
      break;
    }
    case VALUE_TAG.Null:
      if (end > start) quirks.push('malformed-value');
      return NULL;
    case VALUE_TAG.noSuchObject:
      return { type: 'noSuchObject' };
    case VALUE_TAG.noSuchInstance:
      return { type: 'noSuchInstance' };
    case VALUE_TAG.endOfMibView:
      return { type: 'endOfMibView' };
    default:
      fault = 'unknown-tag';
  }
  if (value) return value;
  quirks.push(fault);
  return { type: 'Invalid', tag, value: bytes.subarray(start, end) };
}

function readNumber(
  type: NumberType,
  bytes: Uint8Array,
  start: number,
  end: number,
  quirks: QuirkCode[],
): Value | undefined {
  const signed = type === 'Integer';
  const value = decodeInteger(bytes, start, end, signed);
  if (value === undefined) return undefined;
  if (!signed && bytes[start]! >= 0x80) quirks.push('unsigned-without-zero');
  else if (isPadded(bytes, start, end)) quirks.push('padded-integer');

  const bound32 = signed ? 2 ** 31 : 2 ** 32;
  const bound = type === 'Counter64' ? 2 ** 64 : bound32;
  if (value >= bound || value < -bound) quirks.push('integer-out-of-range');
  return type === 'Counter64' ? { type, value: BigInt(value) } : { type, value };
}

function readOpaque(bytes: Uint8Array): Value {
  const [mark, tag, length] = bytes;
  if (mark === OPAQUE_MARK && length === bytes.length - 3) {
    const view = new DataView(bytes.buffer, bytes.byteOffset + 3, length);
    if (tag === OPAQUE_TAG.OpaqueFloat && length === 4) {
      return { type: 'OpaqueFloat', value: view.getFloat32(0) };
    }
    if (tag === OPAQUE_TAG.OpaqueDouble && length === 8) {
      return { type: 'OpaqueDouble', value: view.getFloat64(0) };
    }
    for (const type of ['OpaqueCounter64', 'OpaqueInteger64', 'OpaqueUnsigned64'] as const) {
      if (tag !== OPAQUE_TAG[type] || length > 9) continue;
      const value = decodeInteger(bytes, 3, bytes.length, type === 'OpaqueInteger64');
      if (value !== undefined) return { type, value: BigInt(value) };
    }
  }
  return { type: 'Opaque', value: bytes };
}
