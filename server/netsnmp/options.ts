import { AUTH_PROTOCOLS, PRIV_PROTOCOLS, SECURITY_LEVELS, VERSIONS } from '@/lib/security';
import type { Version } from '@/lib/security';
import type { Credentials, Target, UsmCredentials } from '@/server/snmp/target';
import { parseAddress } from '@/server/snmp/transport/address';
import { choice, duration, wholeNumber } from './arguments';
import { usageError, type Flags } from './getopt';
import type { OutputOptions } from './output';

/** What the options common to Net-SNMP's tools say. */
export interface Options {
  version: Version;
  community?: string;
  usm: Omit<UsmCredentials, 'version'>;
  timeoutMs: number;
  retries: number;
  mibs?: string;
  mibDirectories?: string;
  output: OutputOptions;
}

export function defaultOptions(): Options {
  return {
    version: '3',
    usm: { securityName: '', securityLevel: 'noAuthNoPriv' },
    timeoutMs: 1000,
    retries: 5,
    output: {},
  };
}

const LEVEL_ALIASES = {
  noauth: 'noAuthNoPriv',
  nanp: 'noAuthNoPriv',
  auth: 'authNoPriv',
  anp: 'authNoPriv',
  priv: 'authPriv',
  ap: 'authPriv',
} as const;

export const COMMON_FLAGS: Flags<Options> = {
  v: {
    argument: 'VERSION',
    help: '1, 2c or 3 (the default)',
    apply: (options, word) => (options.version = choice('-v', word, VERSIONS)),
  },
  c: {
    argument: 'COMMUNITY',
    help: 'the community, for v1 and v2c',
    apply: (options, word) => (options.community = word),
  },
  u: {
    argument: 'USER',
    help: 'the v3 user',
    apply: ({ usm }, word) => (usm.securityName = word),
  },
  l: {
    argument: 'LEVEL',
    help: SECURITY_LEVELS.join(', '),
    apply: ({ usm }, word) =>
      (usm.securityLevel = choice('-l', word, SECURITY_LEVELS, LEVEL_ALIASES)),
  },
  a: {
    argument: 'HASH',
    help: AUTH_PROTOCOLS.join(', '),
    apply: ({ usm }, word) =>
      (usm.authProtocol = choice('-a', word, AUTH_PROTOCOLS, { 'SHA-1': 'SHA' })),
  },
  A: {
    argument: 'PHRASE',
    help: 'the authentication pass phrase',
    apply: ({ usm }, word) => (usm.authPassphrase = word),
  },
  x: {
    argument: 'CIPHER',
    help: PRIV_PROTOCOLS.join(', '),
    apply: ({ usm }, word) =>
      (usm.privProtocol = choice('-x', word, PRIV_PROTOCOLS, { 'AES-128': 'AES' })),
  },
  X: {
    argument: 'PHRASE',
    help: 'the privacy pass phrase',
    apply: ({ usm }, word) => (usm.privPassphrase = word),
  },
  n: {
    argument: 'CONTEXT',
    help: 'the v3 context name',
    apply: ({ usm }, word) => (usm.contextName = word),
  },
  t: {
    argument: 'SECONDS',
    help: 'how long each try waits (1)',
    apply: (options, word) => (options.timeoutMs = duration('-t', word)),
  },
  r: {
    argument: 'RETRIES',
    help: 'how often to try again (5)',
    apply: (options, word) => (options.retries = wholeNumber('-r', word)),
  },
  m: {
    argument: 'MODULES',
    help: 'MIB modules to load, split by colons, or ALL',
    apply: (options, word) => (options.mibs = word),
  },
  M: {
    argument: 'FOLDERS',
    help: 'where to look for them, split by colons',
    apply: (options, word) => (options.mibDirectories = word),
  },
  O: {
    argument: 'n',
    help: 'print OIDs as numbers',
    apply({ output }, word) {
      const other = /[^n]/.exec(word);
      if (other) throw usageError(`The option -O${other[0]} is not supported.`);
      output.oidFormat = 'numeric';
    },
  },
};

export function toTarget(options: Options, address: string): Target {
  const { timeoutMs, retries } = options;
  const credentials = toCredentials(options);
  return {
    endpoint: parseAddress(address),
    credentials,
    timeoutMs,
    retries,
    retryClosedPort: true,
  };
}

function toCredentials({ version, community, usm }: Options): Credentials {
  if (version === '3') return { version, ...usm };
  if (community === undefined) throw usageError('No community name specified.');
  return { version, community };
}
