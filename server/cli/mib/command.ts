import { MibdeckError } from '@/lib/errors';
import { applyFlags, describeFlags, type Flags } from '@/server/netsnmp/getopt';
import { endOnClosedPipe, printError, printHint, printLines } from '../terminal';

/** A subcommand that speaks to no agent. */
export interface Command<Settings> {
  usage: string;
  flags: Flags<Settings>;
  settings: Settings;
  run(settings: Settings, operands: string[]): Promise<number>;
}

export async function runCommand<Settings>(
  { usage, flags, settings, run }: Command<Settings>,
  words: string[],
): Promise<number> {
  endOnClosedPipe();
  let wantsHelp = false;
  const help = { help: 'show this help', apply: () => (wantsHelp = true) };
  const all: Flags<Settings> = { ...flags, h: help, help };
  try {
    const operands = applyFlags(words, all, settings);
    if (!wantsHelp) return await run(settings, operands);
    await printLines([`Usage: mibdeck ${usage}`, '', describeFlags(all).trimEnd()]);
    return 0;
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    printError(error.message);
    printHint(error.hint);
    return 1;
  }
}
