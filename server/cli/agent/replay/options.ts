import { usageError, type Flags } from '@/server/netsnmp/getopt';
import { defaultMibOptions, MIB_FLAGS, type MibOptions } from '@/server/netsnmp/mib-options';
import { USM_FLAGS, type UsmOptions } from '@/server/netsnmp/usm-options';

/** The flags that name or describe a device, whose order matters. */
export interface DeviceWord {
  flag: 'replay' | 'proxy' | 'community' | 'context';
  word: string;
}

export interface Simulation extends MibOptions {
  words: DeviceWord[];
  addresses: string[];
  usm: UsmOptions;
  isLevelGiven?: boolean;
  takesSets?: boolean;
  skipsUnreadable?: boolean;
}

/** `simulation` is there once any of the simulator's flags has been given. */
export interface ReplayOptions {
  simulation?: Simulation;
}

function deviceFlag(
  flag: DeviceWord['flag'],
  argument: string,
  help: string,
): Flags<Simulation>[string] {
  return { argument, help, apply: ({ words }, word) => words.push({ flag, word }) };
}

export const REPLAY_USAGE =
  'mibdeck agent (--replay FILE | --proxy WORDS) [-c COMMUNITY]... --listen udp:HOST:PORT';

const FLAGS: Flags<Simulation> = {
  replay: deviceFlag('replay', 'FILE', 'serve a .snmprec or saved walk, or each in a folder'),
  proxy: deviceFlag('proxy', 'WORDS', "pass requests on, as in --proxy '-v1 -c private HOST'"),
  c: deviceFlag('community', 'COMMUNITY', 'the community of that recording or proxy'),
  context: deviceFlag('context', 'NAME', 'its v3 context'),
  listen: {
    argument: 'ADDRESS',
    help: 'where to serve them: udp:HOST:PORT or tcp:HOST:PORT',
    apply: ({ addresses }, word) => addresses.push(word),
  },
  write: {
    help: 'let SETs change the recordings, in memory',
    apply: (options) => (options.takesSets = true),
  },
  'skip-unreadable': {
    help: 'serve what can be read of a damaged .snmprec',
    apply: (options) => (options.skipsUnreadable = true),
  },
  ...Object.fromEntries(['u', 'a', 'A', 'x', 'X'].map((name) => [name, USM_FLAGS[name]!])),
  l: {
    ...USM_FLAGS.l!,
    help: 'the least security level (the highest that -A and -X allow)',
    apply(options, ...rest) {
      USM_FLAGS.l!.apply(options, ...rest);
      options.isLevelGiven = true;
    },
  },
  e: { ...USM_FLAGS.e!, help: 'the engine ID' },
  m: { ...MIB_FLAGS.m, help: 'MIB modules for saved walks and --write (ALL)' },
  M: MIB_FLAGS.M,
};

const defaults = (): Simulation => ({
  ...defaultMibOptions(),
  words: [],
  addresses: [],
  usm: { securityName: '', securityLevel: 'noAuthNoPriv' },
});

export const REPLAY_FLAGS: Flags<ReplayOptions> = Object.fromEntries(
  Object.entries(FLAGS).map(([name, flag]): [string, Flags<ReplayOptions>[string]] => [
    name,
    {
      ...flag,
      apply: (options, ...rest) => flag.apply((options.simulation ??= defaults()), ...rest),
    },
  ]),
);

/** The v3 user, if one was named. */
export function userOf({ usm, isLevelGiven }: Simulation): UsmOptions | undefined {
  const { securityName, authPassphrase, privPassphrase } = usm;
  const hasPhrase = (authPassphrase ?? privPassphrase) !== undefined;
  if (securityName === '') {
    if (!isLevelGiven && !hasPhrase) return undefined;
    throw usageError('Name the v3 user with -u.');
  }
  if (isLevelGiven || !hasPhrase) return usm;
  return { ...usm, securityLevel: privPassphrase === undefined ? 'authNoPriv' : 'authPriv' };
}
