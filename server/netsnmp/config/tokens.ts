import { choice } from '../arguments';
import { usageError } from '../getopt';
import { LOG_FLAGS, PRIORITIES } from '../log/options';
import type { Options } from '../options';
import { MIB_TOKENS } from './mib-tokens';
import { SESSION_TOKENS } from './session-tokens';
import { local, switchToken, textToken, YES_OR_NO, type Token, type Tokens } from './token';

function setLogOption(options: Options, value: string): void {
  const [letters = '', ...words] = value.replace(/^-L/, '').split(/\s+/);
  LOG_FLAGS.L.apply(options, letters, () => words.shift());
}

/** The reader of files follows these itself. */
const include = (takes: string): Token => ({
  takes,
  local: true,
  apply(_options, _value, name) {
    throw usageError(`${name} works only in a file.`);
  },
});

/** It steers what a client here never does, such as keeping state, so any value holds. */
const moot = (takes: string): Token => ({ takes, apply: () => undefined });

const TOKENS: Tokens = {
  ...SESSION_TOKENS,
  ...MIB_TOKENS,
  dumpPacket: switchToken((options, isOn) => (options.dump = isOn)),
  doDebugging: local(switchToken(({ log }, isOn) => (log.isDebugging = isOn))),
  debugTokens: local(
    textToken(({ log }, value) => {
      for (const token of value.split(/[\s,]+/)) log.debugTokens.push(token);
    }, 'token[,token]'),
  ),
  debugLogLevel: local(
    textToken(
      ({ log }, value) => (log.debugPriority = choice('debugLogLevel', value, PRIORITIES)),
      `(${PRIORITIES.join('|')})`,
    ),
  ),
  logTimestamp: local(switchToken(({ log }, isOn) => (log.timestamps = isOn))),
  logOption: local(textToken(setLogOption)),
  noTokenWarnings: switchToken((options, isOn) => (options.noTokenWarnings = isOn)),
  includeFile: include('file'),
  includeDir: include('folder'),
  includeSearch: include('file'),

  persistentDir: local(moot('string')),
  tempFilePattern: local(moot('string')),
  noPersistentLoad: moot(YES_OR_NO),
  noPersistentSave: moot(YES_OR_NO),
  serverSendBuf: moot('integerValue'),
  serverRecvBuf: moot('integerValue'),
  reverseEncodeBER: moot(YES_OR_NO),
  clientaddrUsesPort: moot(YES_OR_NO),
  tsmUseTransportPrefix: moot(YES_OR_NO),

  extraX509SubDir: local({ takes: 'string' }),
  x509CRLFile: local({ takes: 'string' }),
  clientSendBuf: { takes: 'integerValue' },
  clientRecvBuf: { takes: 'integerValue' },
  sendMessageMaxSize: { takes: 'integerValue' },
  noContextEngineIDDiscovery: { takes: YES_OR_NO },
};

const NAMES = new Map(Object.keys(TOKENS).map((name) => [name.toLowerCase(), name]));

/** A token is found in any case. */
export function findToken(word: string): (Token & { name: string }) | undefined {
  const name = NAMES.get(word.toLowerCase());
  return name === undefined ? undefined : { ...TOKENS[name]!, name };
}

/** Touches nothing but `options`. Throws `usage` for a token or value that we do not take. */
export function applyToken(options: Options, token: string, value: string): void {
  const found = findToken(token);
  if (!found?.apply) throw usageError(`The token ${token} is not supported.`);
  found.apply(options, value, found.name);
}

/** What `-H` prints. */
export function describeTokens(): string[] {
  const lines = Object.entries(TOKENS)
    .filter(([, { apply }]) => apply)
    .map(([name, { takes }]) => `    ${name.padEnd(24)} ${takes}`);
  return ['Configuration directives understood:', '  In snmp.conf and snmp.local.conf:', ...lines];
}
