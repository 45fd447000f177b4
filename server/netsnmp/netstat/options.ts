import { applicationFlag } from '../application-flag';
import { pollSeconds, wholeNumber } from '../arguments';
import { usageError, type Flags } from '../getopt';

export type Family = 4 | 6;

const PROTOCOLS = ['tcp', 'udp', 'ip', 'ip6', 'icmp', 'icmp6'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

const FAMILIES = new Map<string, Family>([
  ['inet', 4],
  ['inet6', 6],
]);

export interface NetstatOptions {
  families: readonly Family[];
  protocols: readonly Protocol[];
  /** Once for statistics, and twice to leave out the zeros. */
  statistics: number;
  interfaces?: boolean;
  routes?: boolean;
  listeners?: boolean;
  bytes?: boolean;
  bytesOnly?: boolean;
  drops?: boolean;
  interfaceName?: string;
  numeric?: boolean;
  wide?: boolean;
  /** Read the route tables that came before inetCidrRouteTable. */
  legacy?: boolean;
  /** The time between polls of the interfaces' traffic. */
  waitSeconds?: number;
  maxRepetitions?: number;
}

export function netstatTool(): { flags: Flags<unknown>; settings: NetstatOptions } {
  const settings: NetstatOptions = { families: [4, 6], protocols: PROTOCOLS, statistics: 0 };
  const C = applicationFlag({
    a: { help: 'listening sockets too', apply: () => (settings.listeners = true) },
    i: { help: 'interfaces', apply: () => (settings.interfaces = true) },
    r: { help: 'routes', apply: () => (settings.routes = true) },
    s: { help: 'statistics (twice: no zeros)', apply: () => settings.statistics++ },
    n: { help: 'numbers, not names', apply: () => (settings.numeric = true) },
    v: { help: 'whole host names', apply: () => (settings.wide = true) },
    b: { help: 'bytes too', apply: () => (settings.bytes = true) },
    o: { help: 'bytes only', apply: () => (settings.bytesOnly = true) },
    d: { help: 'drops too', apply: () => (settings.drops = true) },
    L: { help: 'routes from the older tables', apply: () => (settings.legacy = true) },
    R: {
      word: 'COUNT',
      help: 'max-repetitions for routes',
      apply: (_count, word) => (settings.maxRepetitions = wholeNumber('-CR', word, 1)),
    },
    w: {
      word: 'SECONDS',
      help: 'traffic, again and again',
      apply: (_count, word) => (settings.waitSeconds = pollSeconds('-Cw', word)),
    },
    I: {
      word: 'NAME',
      help: 'one interface',
      apply: (_count, word) => Object.assign(settings, { interfaces: true, interfaceName: word }),
    },
    f: {
      word: 'FAMILY',
      help: 'inet or inet6',
      apply(_count, word) {
        const family = FAMILIES.get(word);
        if (!family) throw usageError(`snmpnetstat: ${word}: unknown address family`);
        settings.families = [family];
      },
    },
    p: {
      word: 'PROTOCOL',
      help: PROTOCOLS.join(', '),
      apply(_count, word) {
        settings.protocols = PROTOCOLS.filter((name) => name === word);
        if (!settings.protocols[0]) throw usageError(`snmpnetstat: ${word}: unknown protocol`);
      },
    },
  });
  return { flags: { C }, settings };
}
