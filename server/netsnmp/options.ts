import { MibdeckError } from '@/lib/errors';
import { VERSIONS, type Version } from '@/lib/security';
import type { Credentials, Target } from '@/server/snmp/target';
import { choice, duration, wholeNumber, yesOrNo } from './arguments';
import { usageError, type Flags } from './getopt';
import { defaultLogOptions, LOG_FLAGS, type LogOptions } from './log/options';
import { defaultMibOptions, MIB_FLAGS, NAME_FLAGS, type MibOptions } from './mib-options';
import type { Environment } from './config/snmp-conf';
import {
  defaultTransportOptions,
  TRANSPORT_FLAGS,
  transportTarget,
  type TransportOptions,
} from './transport-options';
import { USM_FLAGS, type UsmOptions } from './usm-options';

type Allowances = Pick<Target, 'acceptAnySource' | 'smallRequestIds' | 'singleVarbind' | 'gentle'>;

/** What the options common to Net-SNMP's tools say. */
export interface Options extends MibOptions {
  /** The default is 3, or 2c for an address with a community in it. */
  version?: Version;
  community?: string;
  usm: UsmOptions;
  transport: TransportOptions;
  allowances: Allowances;
  disabledVersions: Partial<Record<Version, boolean>>;
  /** From `defPassphrase`. It is in `usm` too, wherever it applies. */
  sharedPassphrase?: string;
  skipHostFiles?: boolean;
  noTokenWarnings?: boolean;
  /** `printNumericOids`, which beats any other choice of format. */
  numericOids?: boolean;
  dump?: boolean;
  log: LogOptions;
  /** JSON lines in place of Net-SNMP's text. */
  json?: boolean;
  /** What to print in place of running: `-h`, `-H` or `-V`. */
  wants?: 'help' | 'tokens' | 'version';
  timeoutMs: number;
  retries: number;
}

export function defaultOptions(): Options {
  return {
    usm: { securityName: '', securityLevel: 'noAuthNoPriv' },
    transport: defaultTransportOptions(),
    allowances: {},
    disabledVersions: {},
    log: defaultLogOptions(),
    timeoutMs: 1000,
    retries: 5,
    ...defaultMibOptions(),
  };
}

function allowance(name: keyof Allowances, help: string): Flags<Options>[string] {
  return { help, apply: ({ allowances }, word) => (allowances[name] = yesOrNo(word)) };
}

/** These beat every configuration file. */
export const SESSION_FLAGS: Flags<Options> = {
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
  ...USM_FLAGS,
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
  ...TRANSPORT_FLAGS,
  '16bitIDs': allowance('smallRequestIds', 'keep request ids small, for devices that cut them'),
  acceptAnySource: allowance('acceptAnySource', 'take replies from any address or port'),
  gentle: allowance('gentle', 'send one request at a time'),
  singleVarbind: allowance('singleVarbind', 'put one varbind in each read'),
};

const wish = (wants: Options['wants'], help: string): Flags<Options>[string] => ({
  help,
  apply: (options) => (options.wants ??= wants),
});

/** Where a token sets the same thing as one of these, the token wins. */
export const LIBRARY_FLAGS: Flags<Options> = {
  ...MIB_FLAGS,
  ...NAME_FLAGS,
  d: {
    help: 'dump each packet, decrypted and with its secrets masked',
    apply: (options) => (options.dump = true),
  },
  ...LOG_FLAGS,
  json: {
    help: 'print JSON, one value a line',
    apply: (options, word) => (options.json = yesOrNo(word)),
  },
  h: wish('help', 'show this help'),
  help: wish('help', 'the same as -h'),
  H: wish('tokens', 'list the tokens of snmp.conf'),
  V: wish('version', 'show the version'),
  version: wish('version', 'the same as -V'),
};

export function toTarget(options: Options, address: string, env: Environment): Target {
  const { timeoutMs, retries, allowances } = options;
  const { community, isTsm, ...way } = transportTarget(options.transport, address, env);
  const credentials = toCredentials(options, community, isTsm);
  return { ...way, ...allowances, credentials, timeoutMs, retries, retryClosedPort: true };
}

function toCredentials(
  options: Options,
  inAddress: string | undefined,
  isTsm: boolean,
): Credentials {
  const { version = inAddress === undefined ? '3' : '2c', usm } = options;
  if (options.disabledVersions[version]) throw new MibdeckError('version-disabled', { version });
  if (version === '3') {
    const { contextName, contextEngineId } = usm;
    return isTsm
      ? { version, securityModel: 'tsm', contextName, contextEngineId }
      : { version, ...usm };
  }
  const community = inAddress ?? options.community;
  if (community === undefined) throw usageError('No community name specified.');
  return { version, community };
}
