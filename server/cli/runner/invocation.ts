import { MibdeckError } from '@/lib/errors';
import { version } from '@/package.json';
import { flagsOf, parseCommand, type Grammar, type ParsedCommand } from '@/server/netsnmp/command';
import { describeTokens } from '@/server/netsnmp/config/tokens';
import { describeFlags } from '@/server/netsnmp/getopt';
import { linkedVerb } from '../link';
import { Log } from './log';
import { endOnClosedPipe, printError, printHint, printLines } from '../terminal';

export interface Program extends Grammar {
  name: string;
}

export interface Invocation extends ParsedCommand {
  log: Log;
}

/** What each of Net-SNMP's tools does first: options, files, the log, `-h`, `-H` and `-V`. */
export async function invoke(
  program: Program,
  words: readonly string[],
  run: (invocation: Invocation) => Promise<number>,
): Promise<number> {
  endOnClosedPipe();
  const isLinked = linkedVerb() !== undefined;
  try {
    const command = parseCommand(words, program, { env: process.env });
    const { wants, log: logOptions } = command.options;
    if (wants === 'help' && !isLinked) {
      await printLines(usage(program, false));
      return 0;
    }
    if (wants === 'help') printError(...usage(program, true));
    if (wants === 'tokens') printError(...describeTokens());
    if (wants === 'version') printError(`NET-SNMP version: 5.9.3 (mibdeck ${version})`);
    if (wants) return wants === 'help' ? 1 : 0;

    const log = new Log(logOptions, `snmp${program.name}`);
    for (const token of logOptions.debugTokens) {
      log.write('notice', `registered debug token ${token}, 1`);
    }
    log.tellOfFiles(command.remarks);
    return await run({ ...command, log });
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    printError(error.message);
    if (isLinked && error.code === 'usage') printError(...usage(program, true));
    else printHint(error.hint);
    return 1;
  }
}

function usage(program: Program, isLinked: boolean): string[] {
  const { name, offline, operands } = program;
  const start = isLinked ? `USAGE: snmp${name}` : `Usage: mibdeck ${name}`;
  return [
    `${start} [OPTIONS] ${offline ? '' : 'AGENT '}${operands.usage}`.trimEnd(),
    '',
    describeFlags(flagsOf(program)).trimEnd(),
  ];
}
