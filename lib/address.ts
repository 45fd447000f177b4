export type TransportName = 'udp' | 'tcp' | 'unix' | 'unix-dgram' | 'tls' | 'dtls' | 'ssh';

/** What an address starts with: a transport, a name to look up, or a network that is long gone. */
export type Scheme = TransportName | 'alias' | 'ipx' | 'aal5pvc';

const NET_SNMP_PREFIXES: readonly [RegExp, Scheme][] = [
  [/^udp((ip)?v6|6)?$/, 'udp'],
  [/^tcp((ip)?v6|6)?$/, 'tcp'],
  [/^tls(tcp)?((ip)?v6|6)?$/, 'tls'],
  [/^dtls(udp)?((ip)?v6|6)?$/, 'dtls'],
  [/^ssh6?$/, 'ssh'],
  [/^unix$/, 'unix'],
  [/^alias$/, 'alias'],
  [/^ipx$/, 'ipx'],
  [/^(aal5)?pvc$/, 'aal5pvc'],
];

const BSNMP_PREFIXES: Record<string, Scheme> = {
  udp: 'udp',
  udp6: 'udp',
  stream: 'unix',
  dgram: 'unix-dgram',
};

export interface AddressParts {
  scheme: Scheme;
  /** Whose prefix it has: Net-SNMP's `udp:`, or bsnmp's `udp::`. */
  grammar?: 'net-snmp' | 'bsnmp';
  isIPv6: boolean;
  /** What comes before the last `@`: a community, or for SSH a user. */
  identity?: string;
  /** The host and port, the path, or the alias. */
  location: string;
}

/** Takes an address apart without judging it, so that it serves while one is being typed. */
export function splitAddress(address: string): AddressParts {
  const { scheme, grammar, word = '', rest } = splitPrefix(address.trim());
  const isVerbatim = rest.startsWith('/') || (scheme === 'unix' && grammar === 'net-snmp');
  // A community may hold an @ itself, as in public@10 for a VLAN.
  const at = isVerbatim ? -1 : rest.lastIndexOf('@');
  const location = rest.slice(at + 1);
  return {
    scheme: scheme ?? (location.startsWith('/') ? 'unix' : 'udp'),
    grammar,
    isIPv6: word.endsWith('6'),
    identity: at < 0 ? undefined : rest.slice(0, at),
    location,
  };
}

function splitPrefix(
  address: string,
): Partial<Pick<AddressParts, 'scheme' | 'grammar'>> & { word?: string; rest: string } {
  const word = /^\w+(?=:)/.exec(address)?.[0].toLowerCase() ?? '';
  const rest = address.slice(word.length + 1);
  // udp6:::1 is Net-SNMP's prefix before the address ::1.
  const isDoubled = rest.startsWith(':') && !(word === 'udp6' && rest.startsWith('::'));
  if (isDoubled && Object.hasOwn(BSNMP_PREFIXES, word)) {
    return { scheme: BSNMP_PREFIXES[word], grammar: 'bsnmp', word, rest: rest.slice(1) };
  }
  const scheme = NET_SNMP_PREFIXES.find(([pattern]) => pattern.test(word))?.[1];
  return scheme ? { scheme, grammar: 'net-snmp', word, rest } : { rest: address };
}

/** Nothing for an alias, and for a network that Mibdeck does not speak. */
export function transportOf(address: string): TransportName | undefined {
  const { scheme } = splitAddress(address);
  return scheme === 'alias' || scheme === 'ipx' || scheme === 'aal5pvc' ? undefined : scheme;
}

/** These authenticate and encrypt by themselves, and carry the Transport Security Model. */
export function isSecureTransport(transport: TransportName | undefined): boolean {
  return transport === 'tls' || transport === 'dtls' || transport === 'ssh';
}

/** The address as it may be shown and stored. */
export function withoutCommunity(address: string): string {
  const { scheme, identity, location } = splitAddress(address);
  const text = address.trim();
  if (identity === undefined || scheme === 'ssh') return text;
  const prefix = text.slice(0, text.length - location.length - identity.length - 1);
  return prefix + location || 'localhost';
}
