import { type AddressRange, readRange } from '@/lib/address-range';
import { fieldFault } from '@/lib/errors';
import { formatHostPort } from '@/server/snmp/transport/address';

const USUAL_PORT = 161;

export function rangeOf({ range: text }: { range: string }): AddressRange {
  const rangeOrFault = readRange(text);
  if (typeof rangeOrFault === 'string') throw fieldFault('range', rangeOrFault);
  return rangeOrFault;
}

/** As it would be typed for an agent. */
export function profileAddress(host: string, port: number): string {
  return port === USUAL_PORT && !host.includes(':') ? host : formatHostPort(host, port);
}
