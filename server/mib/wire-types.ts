import type { Value } from '@/lib/value';
import type { BaseType, Syntax } from './syntax';

/** The SMI type that a value's tag stands for. */
function wireType({ type }: Value): BaseType | undefined {
  switch (type) {
    case 'Integer':
      return 'INTEGER';
    case 'OctetString':
      return 'OCTET STRING';
    case 'ObjectIdentifier':
      return 'OBJECT IDENTIFIER';
    case 'Null':
      return 'NULL';
    case 'OpaqueFloat':
    case 'OpaqueDouble':
    case 'OpaqueCounter64':
    case 'OpaqueInteger64':
    case 'OpaqueUnsigned64':
      return 'Opaque';
    case 'Invalid':
    case 'noSuchObject':
    case 'noSuchInstance':
    case 'endOfMibView':
      return undefined;
    default:
      return type;
  }
}

const SENT_AS: Readonly<Partial<Record<BaseType, BaseType>>> = {
  Integer32: 'INTEGER',
  Unsigned32: 'Gauge32',
  BITS: 'OCTET STRING',
  NetworkAddress: 'IpAddress',
};

/** False only when a value has a type and the MIB gives another. */
export function fitsSyntax(value: Value, { base }: Syntax): boolean {
  const sent = wireType(value);
  if (sent === undefined || base === 'unknown' || sent === (SENT_AS[base] ?? base)) return true;
  // RFC 2089 leaves SNMPv1 without Counter64, so some agents wrap one in an Opaque.
  return base === 'Counter64' && value.type.startsWith('Opaque') && value.type.endsWith('64');
}
