import ipaddr from 'ipaddr.js';
import { encodeUtf8, fromUnsigned, parseHex, toUnsigned } from './octets';

/** An IPv4 or IPv6 address by its length, with its zone if four more octets follow (RFC 4001). */
export function describeAddress(octets: Uint8Array): string | undefined {
  switch (octets.length) {
    case 4:
      return octets.join('.');
    case 16:
      return new ipaddr.IPv6([...octets]).toRFC5952String();
    case 8:
    case 20:
      return `${describeAddress(octets.subarray(0, -4))}%${toUnsigned(octets.subarray(-4))}`;
    default:
      return undefined;
  }
}

/** RFC 4001's InetAddressType. An address of another type is opaque. */
export const ADDRESS_TYPES: Readonly<
  Partial<Record<number, { length?: number; example: string }>>
> = {
  1: { length: 4, example: 'an IPv4 address, such as 192.0.2.1' },
  2: { length: 16, example: 'an IPv6 address, such as 2001:db8::1' },
  3: { length: 8, example: 'an IPv4 address and a zone number, such as 192.0.2.1%3' },
  4: { length: 20, example: 'an IPv6 address and a zone number, such as fe80::1%3' },
  16: { example: 'a host name, such as router.example' },
};

const DNS = 16;
const HOST_NAME = /^[\w.-]{1,255}$/;

/** Without its type, an InetAddress is a host name if it reads as one, and else goes by length. */
export function describeInetAddress(octets: Uint8Array, type?: number): string | undefined {
  if (octets.length === 0) return '';
  if (type !== undefined && type !== DNS) {
    return ADDRESS_TYPES[type]?.length === octets.length ? describeAddress(octets) : undefined;
  }
  const name = String.fromCharCode(...octets.subarray(0, 256));
  if (HOST_NAME.test(name) && (type === DNS || octets.length > 4)) return name;
  return type === DNS ? undefined : describeAddress(octets);
}

/** An empty address goes with any type: devices use it for "none". */
export function parseInetAddress(text: string, type?: number): Uint8Array | undefined {
  if (text === '') return new Uint8Array();
  const name = HOST_NAME.test(text) ? encodeUtf8(text) : undefined;
  if (type === DNS) return name;
  const address = parseAddress(text);
  if (type !== undefined) {
    return address?.length === ADDRESS_TYPES[type]?.length ? address : undefined;
  }
  // Digits and dots alone are a mistyped address, not a name.
  return address ?? (/^[\d.]+$/.test(text) ? undefined : name);
}

/** An IPv4 or IPv6 address, with its zone after a percent sign. */
function parseAddress(text: string): Uint8Array | undefined {
  const [, address = '', zone] = /^\[?([^%\]]*)(?:%(\d{1,10}))?\]?$/.exec(text) ?? [];
  const octets = addressOctets(address);
  const zoneOctets = zone === undefined ? [] : fromUnsigned(BigInt(zone), 4);
  return octets && zoneOctets && Uint8Array.of(...octets, ...zoneOctets);
}

function addressOctets(text: string): Iterable<number> | undefined {
  if (/^\d{1,3}(?:\.\d{1,3}){3}$/.test(text)) {
    const octets = text.split('.').map(Number);
    return octets.every((octet) => octet <= 255) ? octets : undefined;
  }
  if (ipaddr.IPv6.isValid(text)) return ipaddr.IPv6.parse(text).toByteArray();
  // Net-SNMP writes an IPv6 address as sixteen pairs.
  return /^\w\w(?::\w\w){15}$/.test(text) ? parseHex(text) : undefined;
}
