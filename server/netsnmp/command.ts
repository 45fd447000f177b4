import { hasCode, MibdeckError } from '@/lib/errors';
import { ConfigFiles, type Remark } from './config/files';
import { YES_OR_NO } from './config/token';
import { applyToken, findToken } from './config/tokens';
import { applyFlags, usageError, type Flag, type Flags } from './getopt';
import type { Operands } from './operands';
import { defaultOptions, LIBRARY_FLAGS, SESSION_FLAGS, type Options } from './options';
import type { Environment } from './config/snmp-conf';

/** What one tool adds to the common options. */
export interface Grammar {
  flags?: Flags<Options>;
  operands: Operands;
  /** It asks no agent, as `snmptranslate`, so it has no options for a session either. */
  offline?: boolean;
  /** Its name for `defDomain` and `defTarget`, and its ports, if it does not speak to agents. */
  application?: { name: string; ports: Record<string, number> };
}

/** With these, snmp.conf and the environment have their say. */
export interface Surroundings {
  env: Environment;
}

export interface ParsedCommand {
  options: Options;
  agent: string | undefined;
  operands: string[];
  remarks: Remark[];
}

/** How Net-SNMP starts to refuse each flag's argument. */
const REFUSALS: Record<string, (word: string) => string> = {
  v: (word) => `Invalid version specified after -v flag: ${word}`,
  l: (word) => `Invalid security level specified after -3l flag: ${word}`,
  a: (word) => `Invalid authentication protocol specified after -3a flag: ${word}`,
  x: (word) => `Invalid privacy protocol specified after -3x flag: ${word}`,
  t: () => 'Invalid timeout in seconds after -t flag.',
  r: () => 'Invalid number of retries after -r flag.',
};

const TOKEN_FLAG = { argument: 'TOKEN=VALUE', help: 'set a token of snmp.conf, as --TOKEN=VALUE' };

/** Every flag of a tool, for its help. */
export function flagsOf({ flags, offline }: Grammar): Flags<Options> {
  const Y: Flag<Options> = { ...TOKEN_FLAG, apply: () => undefined };
  return { ...(offline ? {} : SESSION_FLAGS), ...LIBRARY_FLAGS, Y, ...flags };
}

/**
 * Reads a tool's words. Without `surroundings` it reads nothing else, and refuses with
 * `local-option` whatever would. From weakest to strongest, as Net-SNMP 5.9 has it: flags such as
 * `-O`, snmp.conf, `--token=value`, the host's file, and the session's flags such as `-c`.
 */
export function parseCommand(
  words: readonly string[],
  grammar: Grammar,
  surroundings?: Surroundings,
): ParsedCommand {
  const options = defaultOptions();
  if (grammar.application) {
    options.transport.application = grammar.application.name;
    options.transport.defaultPorts = { ...grammar.application.ports };
  }
  const tokens: [name: string, value: string][] = [];
  const sessionFlags: [name: string, word: string][] = [];

  function noteToken(name: string, value: string): void {
    const token = findToken(name);
    if (token?.local && !surroundings) {
      throw new MibdeckError('local-option', { option: `--${name}` });
    }
    if (!token?.apply) throw usageError(`The option --${name} is not supported.`);
    tokens.push([name, value]);
  }

  function find(name: string): Flag<Options> | undefined {
    const flags = [grammar.flags ?? {}, LIBRARY_FLAGS];
    const own = flags.find((each) => Object.hasOwn(each, name))?.[name];
    if (own) return own;
    if (name === 'Y') {
      return { ...TOKEN_FLAG, apply: (_options, word) => noteToken(...splitSetting(word)) };
    }
    if (!grammar.offline && Object.hasOwn(SESSION_FLAGS, name)) {
      return {
        ...SESSION_FLAGS[name]!,
        apply: (_options, word) => sessionFlags.push([name, word]),
      };
    }
    const token = findToken(name);
    const argument = token?.takes === YES_OR_NO ? undefined : 'a value';
    return token && { argument, help: '', apply: (_options, word) => noteToken(name, word) };
  }

  const { flagsEndAfter } = grammar.operands;
  const operands = applyFlags(words, find, options, flagsEndAfter, surroundings !== undefined);
  const agent = grammar.offline ? undefined : operands.shift();

  const files = surroundings && new ConfigFiles(options, surroundings.env);
  // This token is also applied ahead of the files, since it is about their warnings.
  for (const [name, value] of tokens) {
    if (findToken(name)?.name === 'noTokenWarnings') applyToken(options, name, value);
  }
  files?.readCommon();
  for (const [name, value] of tokens) applyToken(options, name, value);
  if (agent !== undefined && !options.skipHostFiles) files?.readHost(agent);
  for (const [name, word] of sessionFlags) applySessionFlag(options, name, word);
  if (options.numericOids) options.output.oidFormat = 'numeric';
  if (options.mibRoot) options.mibRoot = surroundings?.env.PREFIX || options.mibRoot;

  if (!options.wants && (grammar.offline || agent !== undefined)) grammar.operands.check(operands);
  return { options, agent, operands, remarks: files?.remarks ?? [] };
}

function splitSetting(word: string): [name: string, value: string] {
  const name = word.split(/[=\s]/, 1)[0]!;
  return [name, word.slice(name.length + 1)];
}

function applySessionFlag(options: Options, name: string, word: string): void {
  try {
    SESSION_FLAGS[name]!.apply(options, word, () => undefined);
  } catch (error) {
    if (!hasCode(error, 'usage') || !REFUSALS[name]) throw error;
    throw usageError(`${REFUSALS[name](word)}\n${error.message}`);
  }
}
