import { parseArgs } from 'node:util';
import { MibdeckError } from '@/lib/errors';
import { countOf } from '@/lib/words';
import type { Counts } from '@/server/store/copy/copy';
import { DATA_OPTIONS, type DataSettings, readDataSettings } from './settings';

export interface DataCall {
  settings: DataSettings;
  operand: string;
  /** The operands after the first. */
  rest: string[];
  has(flag: string): boolean;
  refuse(reason: string): never;
}

export interface DataCommand {
  name: string;
  usage: string;
  /** What its one operand is called, if it takes one. */
  operand?: string;
  takesMore?: boolean;
  flags?: string[];
  /** Gives the lines of its report. */
  work(call: DataCall): Promise<(string | undefined)[]>;
}

export async function runDataCommand(command: DataCommand, args: string[]): Promise<number> {
  // Unlike the signal itself, an exit lets temporary files be removed.
  process.once('SIGINT', () => process.exit(130)).once('SIGTERM', () => process.exit(143));
  try {
    const call = readCall(command, args);
    const lines = call ? await command.work(call) : [command.usage.trimEnd()];
    // Standard output may be carrying a backup.
    const output = call?.operand === '-' ? process.stderr : process.stdout;
    output.write(`${lines.filter(Boolean).join('\n')}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    const words = [error.message, error.hint].join(' ').trim();
    process.stderr.write(`mibdeck ${command.name}: ${words}\n`);
    return 1;
  }
}

/** Gives nothing for --help. */
function readCall(
  { name, operand, takesMore, flags = [] }: DataCommand,
  args: string[],
): DataCall | undefined {
  const refuse = (reason: string): never => {
    throw new MibdeckError('bad-command-arguments', { command: name, reason });
  };
  const options = {
    ...Object.fromEntries(flags.map((flag) => [flag, { type: 'boolean' } as const])),
    ...DATA_OPTIONS,
    help: { type: 'boolean', short: 'h' },
  } as const;
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: operand !== undefined });
  } catch (error) {
    return refuse((error as Error).message.split(/\.(?:\s|$)/)[0]!);
  }
  const { values, positionals } = parsed;
  if (values.help) return undefined;
  const [first = '', ...rest] = positionals;
  const hasTooMany = rest.length > 0 && !takesMore;
  if (operand && (!first || hasTooMany)) refuse(`Give one ${operand}`);
  const settings = readDataSettings(values, process.env);
  return { settings, operand: first, rest, has: (flag) => flag in values, refuse };
}

export function describeCounts(counts: Counts): string {
  const { user = 0, agent = 0, mibModule = 0, audit = 0, run } = counts;
  return new Intl.ListFormat('en-GB').format([
    countOf(user, 'person', 'people'),
    countOf(agent, 'agent'),
    countOf(mibModule, 'MIB module'),
    countOf(audit, 'audit entry', 'audit entries'),
    ...(run === undefined ? [] : [countOf(run, 'run')]),
  ]);
}
