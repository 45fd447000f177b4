import type { ApiSyntax } from '../api/mib';
import { ADDRESS_TYPES } from './addresses';
import { formatHinted, isTextHint, parseOctetHint } from './hints';
import { applyIntegerHint } from './integer-hints';
import { INTEGER_BOUNDS, isA, isIntegerType, settableType, type IntegerType } from './types';

export type FieldKind =
  | 'enum'
  | 'truth'
  | 'bits'
  | 'number'
  | 'date'
  | 'address'
  | 'oid'
  | 'text'
  | 'hinted'
  | 'hex'
  | 'untyped';

/** The conventions that fix an InetAddressType. */
const TYPED_ADDRESSES = [
  ['InetAddressIPv4', 1],
  ['InetAddressIPv6', 2],
  ['Ipv6Address', 2],
  ['InetAddressIPv4z', 3],
  ['InetAddressIPv6z', 4],
] as const;

export function fieldKind(syntax: ApiSyntax | undefined): FieldKind {
  const type = settableType(syntax);
  if (!syntax || !type || type === 'Null') return 'untyped';
  if (type === 'ObjectIdentifier') return 'oid';
  if (type === 'Opaque') return 'hex';
  if (type === 'IpAddress') return 'address';
  if (type === 'OctetString') return octetKind(syntax);
  if (isA(syntax, 'TruthValue') && syntax.namedNumbers.length === 2) return 'truth';
  return syntax.namedNumbers.length > 0 ? 'enum' : 'number';
}

function octetKind(syntax: ApiSyntax): FieldKind {
  if (syntax.base === 'BITS') return 'bits';
  if (isA(syntax, 'DateAndTime')) return 'date';
  if (isA(syntax, 'InetAddress') || fixedAddressType(syntax)) return 'address';
  if (isA(syntax, 'PortList', 'BridgeId', 'SnmpEngineID')) return 'hex';
  const hint = octetHint(syntax);
  return hint === '' || isTextHint(hint) || !parseOctetHint(hint) ? 'text' : 'hinted';
}

/** SMIv1 has no hints, but its hardware addresses are written the same way. */
export function octetHint(syntax: ApiSyntax): string {
  return syntax.displayHint ?? (isA(syntax, 'MacAddress', 'PhysAddress') ? '1x:' : '');
}

export function fixedAddressType(syntax: ApiSyntax): number | undefined {
  if (settableType(syntax) === 'IpAddress') return 1;
  return TYPED_ADDRESSES.find(([name]) => isA(syntax, name))?.[1];
}

/** What a field takes, in a few words. Empty where its control says it all. */
export function describeConstraint(syntax: ApiSyntax | undefined): string {
  if (!syntax) return '';
  const type = settableType(syntax);
  const sizes = describeSizes(syntax);
  switch (fieldKind(syntax)) {
    case 'number':
      return isIntegerType(type) ? describeRanges(type, syntax) : 'a decimal number';
    case 'date':
      return 'YYYY-MM-DD hh:mm:ss, with a zone such as +01:00 if wanted';
    case 'address':
      return describeAddressType(fixedAddressType(syntax));
    case 'oid':
      return 'a name or a numeric OID';
    case 'hinted':
      return [sizes, `written like ${hintExample(syntax)}`].filter(Boolean).join(', ');
    case 'hex':
      return `${sizes || 'bytes'} in hex`;
    case 'text':
      return sizes;
    default:
      return '';
  }
}

export function describeAddressType(type: number | undefined): string {
  if (type === undefined) return 'an IPv4 or IPv6 address, or a host name';
  return ADDRESS_TYPES[type]?.example ?? 'no address for this address type, or hex';
}

/** As they are typed: a range of 0..1000 under the hint d-1 is "0.0 to 100.0". */
export function describeRanges(type: IntegerType, syntax: ApiSyntax | undefined): string {
  const show = (bound: string | bigint): string =>
    applyIntegerHint(syntax?.displayHint ?? 'd', BigInt(bound));
  const ranges = syntax?.ranges.length ? syntax.ranges : [INTEGER_BOUNDS[type]];
  return either(
    ranges.map(({ min, max }) => (min === max ? show(min) : `${show(min)} to ${show(max)}`)),
  );
}

export function describeSizes({ sizes }: ApiSyntax): string {
  if (sizes.length === 0) return '';
  const text = either(sizes.map(describeSize));
  return text === '1' ? '1 byte' : `${text} bytes`;
}

function describeSize({ min, max }: ApiSyntax['sizes'][number]): string {
  if (min === max) return min;
  return min === '0' ? `up to ${max}` : `${min} to ${max}`;
}

export function either(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('');
}

/** Made-up octets, as the syntax's hint shows them: 0a:0b:0c:0d:0e:0f, or 1.2.3.4/5. */
export function hintExample(syntax: ApiSyntax): string {
  const hint = octetHint(syntax);
  const formats = parseOctetHint(hint) ?? [];
  const shown =
    formats.length === 1 && !formats[0]!.repeated
      ? Math.max(1, Math.floor(6 / formats[0]!.length))
      : 1;
  const octets: number[] = [];
  for (const { repeated, length, format } of formats) {
    if (repeated) octets.push(2);
    for (let count = repeated ? 2 : shown; count > 0; count--) {
      const field = new Array<number>(Math.min(length, 255)).fill(0);
      octets.push(...field.fill((octets.length + (format === 'x' ? 10 : 1)) % 256, -1));
    }
  }
  const text =
    formatHinted(hint, Uint8Array.from(octets), (field) => 'abc'.slice(0, field.length)) ?? '';
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
