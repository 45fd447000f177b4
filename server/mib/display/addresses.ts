import ipaddr from 'ipaddr.js';
import { toUnsigned } from '../octets';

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
