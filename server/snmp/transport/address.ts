import { isIPv6 } from 'node:net';
import { MibdeckError } from '@/lib/errors';

export interface Endpoint {
  transport: 'udp';
  host: string;
  port: number;
  /** Left out, a name resolves to IPv4 where it can. */
  family?: 4 | 6;
}

/** Reads `[udp:|udp6:]host[:port]`, with an IPv6 address bare or in brackets. */
export function parseAddress(address: string): Endpoint {
  const [, prefix, rest = ''] = /^(?:(udp6?):)?(.*)$/is.exec(address.trim())!;
  const family = prefix?.endsWith('6') ? 6 : undefined;
  if (isIPv6(rest)) return { transport: 'udp', host: rest, port: 161, family: 6 };
  const match = /^(?:\[([^\]]+)\]|([\w.-]+))(?::(\d+))?$/.exec(rest);
  if (!match) throw new MibdeckError('bad-address', { address, reason: 'it is not host[:port]' });
  const port = Number(match[3] ?? 161);
  if (port < 1 || port > 65_535) {
    throw new MibdeckError('bad-address', { address, reason: 'a port is from 1 to 65535' });
  }
  return { transport: 'udp', host: match[1] ?? match[2]!, port, family };
}

export function formatHostPort(host: string, port: number): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
