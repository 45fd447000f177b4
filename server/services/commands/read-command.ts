import { type CommandPlan, OUTPUT_LETTERS } from '@/lib/api/commands';
import type { Change } from '@/lib/api/changes';
import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { formatOid, type Oid } from '@/lib/oid';
import { type CommandLine, readCommandLine, type ToolName } from '@/lib/shell/command-line';
import { toEditable } from '@/lib/values/editable';
import { patternAllowance, resolveName, type NameOptions } from '@/server/mib/names';
import { deepestNode, type Mib } from '@/server/mib/tree';
import { type Grammar, parseCommand } from '@/server/netsnmp/command';
import { type Flags, usageError } from '@/server/netsnmp/getopt';
import { SOME_OIDS } from '@/server/netsnmp/operands';
import type { Options } from '@/server/netsnmp/options';
import { type OutputOptions, readOutputLetters } from '@/server/netsnmp/output';
import { readAssignments } from '@/server/netsnmp/set/assignments';
import { inputOptions } from '@/server/netsnmp/set/options';
import * as tools from '@/server/netsnmp/tools';
import { REPORT_FLAGS, type ReportOptions } from '@/server/netsnmp/translate/options';
import { toSyntax } from '../library/definition';
import { profileFields, type ProfileFields } from './profile-fields';

type Syntax = Grammar & { settings: object };

const TRANSLATE_FLAGS: Flags<Options & ReportOptions> = REPORT_FLAGS;

const SYNTAXES: Readonly<Record<ToolName, [CommandPlan['action'], () => Syntax]>> = {
  get: ['get', tools.getTool],
  getnext: ['getNext', tools.getNextTool],
  bulkget: ['getBulk', tools.bulkGetTool],
  walk: ['walk', tools.walkTool],
  bulkwalk: ['walk', tools.bulkWalkTool],
  set: ['set', tools.setTool],
  table: ['table', tools.tableTool],
  translate: [
    'translate',
    () => ({ flags: TRANSLATE_FLAGS, operands: SOME_OIDS, offline: true, settings: {} }),
  ],
};

/** The rest of the -C options shape what a terminal shows, or how often it asks. */
const HONOURED = new Set(['bulk', 'nonRepeaters', 'maxRepetitions', 'unordered']);

export interface ReadCommand {
  plan: CommandPlan;
  profile?: ProfileFields;
}

/** What a pasted command asks for. Nothing of the server's files or environment has a say. */
export function readCommand(mib: Mib, text: string): ReadCommand {
  const line = readCommandLine(text);
  try {
    return interpret(mib, line);
  } catch (error) {
    const quotesNothing = hasCode(error, 'local-option', 'bad-command', 'no-walk-end');
    if (quotesNothing || !(error instanceof MibdeckError)) throw error;
    throw new MibdeckError('bad-command', { reason: withoutWords(error.message, line.words) });
  }
}

function interpret(mib: Mib, line: CommandLine): ReadCommand {
  const [action, syntaxOf] = SYNTAXES[line.tool];
  const syntax = syntaxOf();
  const { options, agent, operands } = parseCommand(line.words, syntax);
  const settings: tools.WalkSettings = syntax.settings;
  if (options.wants) throw usageError('Help and versions are printed only on the command line.');
  if (agent === undefined && !syntax.offline) throw usageError('No hostname specified.');
  if (settings.end) throw new MibdeckError('no-walk-end');

  // Without -Ib, a mistyped name is refused and not guessed at.
  const { bestMatch, namePrefix, nameSuffix, mibRoot } = options;
  const naming = { bestMatch, namePrefix, nameSuffix, mibRoot, ...patternAllowance() };
  const names = action === 'set' ? operands.filter((_, at) => at % 3 === 0) : operands;
  if (names.length > LIMITS.oidsPerRequest) {
    const reason = `The console takes at most ${LIMITS.oidsPerRequest} objects in one command.`;
    throw new MibdeckError('bad-command', { reason });
  }
  const oids = names.map((name, at) => oidText(mib, name, naming, at + 1));
  const { nonRepeaters, maxRepetitions = action === 'getBulk' ? 10 : undefined } = settings;
  const plan: CommandPlan = {
    action,
    oids: oids.length > 0 ? oids : ['mib-2'],
    ...(action === 'getBulk' && { nonRepeaters }),
    ...(action !== 'table' && { maxRepetitions, unordered: settings.unordered }),
    ...(action === 'set' && {
      changes: changesOf(mib, operands, options),
      checks: !options.skipChecks,
    }),
    output: lettersOf(options.output),
    notices: noticesOf(line, settings),
  };
  return { plan, profile: agent === undefined ? undefined : profileFields(options, agent) };
}

function noticesOf({ setAside, setsVariables }: CommandLine, settings: object): string[] {
  const notices: string[] = [];
  if (setAside) notices.push(`The ${setAside} and what follows it were left out.`);
  if (setsVariables) notices.push('The variables before the command were left out.');
  if (Object.keys(settings).some((name) => !HONOURED.has(name))) {
    notices.push('Of the -C options, only -Cc, -Cn and -Cr count in the console.');
  }
  return notices;
}

/** The name as it was written if that says all, and otherwise its numbers. */
function oidText(mib: Mib, name: string, naming: NameOptions, place: number): string {
  let oid: Oid;
  try {
    oid = resolveName(mib, name, naming);
  } catch (error) {
    if (!(error instanceof MibdeckError) || hasCode(error, 'too-many-patterns')) throw error;
    const reason = `Object ${place} of the command is neither an OID nor a name in the MIB library.`;
    throw new MibdeckError('bad-command', { reason });
  }
  const { beforeSearch: _allowance, ...flags } = naming;
  const isPlain = /^[A-Za-z][\w:.-]*$/.test(name) && !Object.values(flags).some(Boolean);
  return isPlain ? name : formatOid(oid);
}

function changesOf(mib: Mib, operands: string[], options: Options): Change[] {
  const reading = { ...inputOptions(options), bestMatch: options.bestMatch, ...patternAllowance() };
  return readAssignments(mib, operands, reading).map(({ oid, value }) => {
    const syntax = deepestNode(mib, oid)?.syntax;
    const editable = toEditable(value, syntax && toSyntax(syntax));
    if (!editable) throw usageError(`The console cannot set a value of type ${value.type}.`);
    return { oid: formatOid(oid), ...editable };
  });
}

function lettersOf(output: OutputOptions): string {
  const letters = [...OUTPUT_LETTERS].filter((letter) =>
    Object.entries(readOutputLetters(letter)).every(
      ([name, value]) => output[name as keyof OutputOptions] === value,
    ),
  );
  return letters.join('').replace('qQ', 'Q') + (output.precision ? `p${output.precision}` : '');
}

/** With a quote or an argument missing, a secret can stand in the place of any other word. */
function withoutWords(message: string, words: readonly string[]): string {
  return words
    .map((word) => word.replace(/^(?:--[^=]*=?|-\d?.)/s, ''))
    .filter((word) => word.length > 2)
    .sort((one, other) => other.length - one.length)
    .reduce((text, word) => text.replaceAll(word, '…'), message);
}
