import { MibdeckError } from '@/lib/errors';
import type { Value } from '@/lib/value';
import type { BerWriter } from '../ber/writer';
import { OPAQUE_MARK, OPAQUE_TAG, VALUE_TAG } from './value-tags';

export function writeValue(writer: BerWriter, value: Value): void {
  switch (value.type) {
    case 'Integer':
    case 'Counter32':
    case 'Gauge32':
    case 'TimeTicks':
    case 'Counter64':
      return writer.integer(value.value, VALUE_TAG[value.type]);
    case 'OctetString':
    case 'IpAddress':
    case 'Opaque':
      return writer.octets(value.value, VALUE_TAG[value.type]);
    case 'ObjectIdentifier':
      return writer.oid(value.value);
    case 'Null':
    case 'noSuchObject':
    case 'noSuchInstance':
    case 'endOfMibView':
      return writer.empty(VALUE_TAG[value.type]);
    case 'Invalid':
      return writer.octets(value.value, value.tag);
    case 'OpaqueFloat':
    case 'OpaqueDouble':
    case 'OpaqueCounter64':
    case 'OpaqueInteger64':
    case 'OpaqueUnsigned64':
      return writer.nested(VALUE_TAG.Opaque, () => {
        const tag = OPAQUE_TAG[value.type];
        writer.byte(OPAQUE_MARK);
        if (typeof value.value === 'bigint') return writer.integer(value.value, tag);
        const bytes = Buffer.alloc(value.type === 'OpaqueFloat' ? 4 : 8);
        if (bytes.length === 4) bytes.writeFloatBE(value.value);
        else bytes.writeDoubleBE(value.value);
        writer.octets(bytes, tag);
      });
  }
}

const UNSIGNED_32 = [0n, 2n ** 32n - 1n] as const;
const UNSIGNED_64 = [0n, 2n ** 64n - 1n] as const;
const RANGES = {
  Integer: [-(2n ** 31n), 2n ** 31n - 1n],
  Counter32: UNSIGNED_32,
  Gauge32: UNSIGNED_32,
  TimeTicks: UNSIGNED_32,
  Counter64: UNSIGNED_64,
  OpaqueCounter64: UNSIGNED_64,
  OpaqueUnsigned64: UNSIGNED_64,
  OpaqueInteger64: [-(2n ** 63n), 2n ** 63n - 1n],
} as const;

/** Refuses what `writeValue` would pass on from a recording, but a manager must not send. */
export function checkSendable(value: Value): void {
  const refuse = (reason: string): never => {
    throw new MibdeckError('unsendable-value', { type: value.type, reason });
  };
  if (value.type === 'Invalid') refuse('it has no SNMP type');
  if (value.type === 'IpAddress' && value.value.length !== 4) refuse('it must be four bytes');
  if (value.type in RANGES && 'value' in value) {
    const [min, max] = RANGES[value.type as keyof typeof RANGES];
    const number = value.value as number | bigint;
    if (!Number.isInteger(Number(number)) || number < min || number > max) {
      refuse(`it must be a whole number from ${min} to ${max}`);
    }
  }
}
