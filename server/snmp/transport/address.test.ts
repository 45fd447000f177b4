import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transportOf, withoutCommunity } from '@/lib/address';
import { hasCode } from '@/lib/errors';
import { formatEndpoint, parseAddress, parseSourceAddress } from './address';

test.each<[string, string, object?]>([
  [' switch-1 ', 'switch-1:161'],
  ['UDP:switch-1:1161', 'switch-1:1161'],
  ['1161', 'localhost:1161'],
  ['TCP:192.0.2.1', 'tcp:192.0.2.1:161'],
  ['udpv6:switch-1', 'switch-1:161', { family: 6 }],
  ['tcpipv6:[::1]:1611', 'tcp:[::1]:1611', { family: 6 }],
  ['2001:db8::1:5', '[2001:db8::1:5]:161', { family: 6 }],
  ['udp6:::1', '[::1]:161', { family: 6 }],
  ['udp6:2001:db8::1:1161', '[2001:db8::1]:1161', { family: 6 }],
  ['fe80::1%eth0', '[fe80::1%eth0]:161', { family: 6 }],
  ['udp6:[fe80::1%eth0]:1161', '[fe80::1%eth0]:1161', { family: 6 }],
  ['udp6:[fe80::1]%2:1161', '[fe80::1%2]:1161', { family: 6 }],
  ['fe80::1%eth0:1161', '[fe80::1%eth0]:1161', { family: 6 }],
  ['tlstcp:switch-1', 'tls:switch-1:10161'],
  ['dtls:switch-1', 'dtls:switch-1:10161'],
  ['dtlsudp6:[::1]:2', 'dtls:[::1]:2', { family: 6 }],
  ['ssh:ops@switch-1', 'ssh:switch-1:5161', { user: 'ops' }],
  ['/tmp/a@b', 'unix:/tmp/a@b'],
  ['unix:agent@1.sock', 'unix:agent@1.sock'],
  ['udp::public@switch-1:snmp', 'switch-1:161', { community: 'public' }],
  ['public@10@switch-1', 'switch-1:161', { community: 'public@10' }],
  ['public@', 'localhost:161', { community: 'public' }],
  ['udp:::1161', 'localhost:1161'],
  ['udp6::[::1]', '[::1]:161', { family: 6 }],
  ['stream::public@/tmp/a', 'unix:/tmp/a', { community: 'public' }],
  ['dgram::', 'dgram::/var/run/snmpd.sock'],
])('%s is %s', (address, expected, extras = {}) => {
  const parsed = parseAddress(address);
  expect(formatEndpoint(parsed)).toBe(expected);
  expect({ family: undefined, community: undefined, ...parsed }).toMatchObject({
    family: undefined,
    community: undefined,
    ...extras,
  });
  expect(transportOf(address)).toBe(parsed.transport);
  expect(parseAddress(withoutCommunity(address))).toEqual({ ...parsed, community: undefined });
});

test.each([
  ['', 'names no host'],
  ['tcp:', 'names no host'],
  ['unix:', 'names no path'],
  [`/${'a'.repeat(107)}`, 'at most 107 bytes'],
  ['switch-1:65536', 'from 1 to 65535'],
  ['sctp:switch-1', 'unknown transport'],
  ['two words', 'host[:port]'],
  ['[switch-1]', 'brackets'],
  ['udp6:192.0.2.1', 'needs an IPv6 address'],
  ['ipx::00D0B7AAE308', 'IPX'],
  ['AAL5PVC:100', 'ATM'],
  ['PVC:1.10.32', 'ATM'],
  ['alias:core', 'only the command line'],
])('"%s" is refused', (address, reason) => {
  expect(() => parseAddress(address)).toThrow(reason);
});

test('an alias may name another, but not itself', () => {
  const aliases = new Map(Object.entries({ a: 'alias:b', b: 'tcp:core:9', c: 'alias:c' }));
  const parse = (address: string) => parseAddress(address, (name) => aliases.get(name));
  expect(parse('alias:a')).toEqual({ transport: 'tcp', host: 'core', port: 9 });
  expect(() => parse('alias:c')).toThrow('back to itself');
  expect(() => parse('alias:d')).toThrow('no such alias');
});

test('any text is read or refused, and a refusal never holds the community', () => {
  const pieces = fc.constantFrom(...'udp udp6 dgram ssh alias : :: @ [ ] % / 1 a . \n'.split(' '));
  const piece = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(piece, piece, (before, after) => {
      try {
        parseAddress(`${before}SECRET@${after}`);
      } catch (error) {
        if (!hasCode(error, 'bad-address')) throw error;
        expect(JSON.stringify([error.message, error.details])).not.toContain('SECRET');
      }
    }),
    { numRuns: 2000 },
  );
});

test('a source address is an IP address, with a port if wanted', () => {
  expect(parseSourceAddress('::1')).toEqual({ address: '::1', family: 6, port: 0 });
  expect(parseSourceAddress('[::1]:9')).toEqual({ address: '::1', family: 6, port: 9 });
  expect(parseSourceAddress('192.0.2.1:9')).toEqual({ address: '192.0.2.1', family: 4, port: 9 });
  expect(() => parseSourceAddress('eth0')).toThrow('source address');
});
