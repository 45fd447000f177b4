import { hasCode, MibdeckError } from '@/lib/errors';
import { parseOid, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { resolveName } from '@/server/mib/names';
import type { Mib } from '@/server/mib/tree';
import type { Grammar } from '@/server/netsnmp/command';
import { failureText, statusReason, unresolvedText } from '@/server/netsnmp/error-text';
import { usageError, type Flags } from '@/server/netsnmp/getopt';
import { nameOptions } from '@/server/netsnmp/mib-options';
import type { Operands } from '@/server/netsnmp/operands';
import { toTarget, type Options } from '@/server/netsnmp/options';
import { formatName, JsonLines, VarbindLines } from '@/server/netsnmp/output';
import { Engine } from '@/server/snmp/engine';
import type { Session } from '@/server/snmp/session/session';
import type { Target } from '@/server/snmp/target';
import { formatEndpoint } from '@/server/snmp/transport/address';
import { invoke } from './invocation';
import { loadModules } from '../mib/load-modules';
import type { Log } from './log';
import { observe, onFirstReply } from './observe';
import { Printer } from './printer';
import { printBytes, printError, printHint } from '../terminal';

/** Exit codes, as Net-SNMP's tools have them. */
export const EXIT = { ok: 0, failure: 1, errorStatus: 2 } as const;

export interface ToolContext {
  session: Session;
  mib: Mib;
  options: Options;
  log: Log;
  /** The agent as it was typed, for messages. */
  address: string;
  /** What follows the agent. */
  words: string[];
  /** The words, each read as an OID. */
  oids(): Oid[];
  /** Reads one more name, as the `-I` options say. */
  resolve(name: string): Oid;
  print(varbinds: readonly Varbind[]): Promise<void>;
  /** The same for a long stream, whose lines may wait a moment for those that follow. */
  printSoon(varbinds: readonly Varbind[]): Promise<void>;
  printStatus(error: MibdeckError<'error-status'>): void;
}

/** A subcommand that acts as Net-SNMP's tool of the same name. */
export interface Tool {
  name: string;
  operands: Operands;
  flags?: Flags<Options>;
  application?: Grammar['application'];
  /** Has the last word on the target that the options give. */
  aim?(target: Target): Target;
  run(context: ToolContext): Promise<number>;
}

export function runTool(tool: Tool, words: string[]): Promise<number> {
  return invoke(tool, words, async ({ options, agent, operands, log }) => {
    if (agent === undefined) throw usageError('No hostname specified.');
    // What comes before an @ may be a community, which an error line must not repeat.
    const address = agent.slice(agent.lastIndexOf('@') + 1);
    try {
      const given = toTarget(options, agent, process.env);
      const target = tool.aim?.(given) ?? given;
      const { endpoint, credentials } = target;
      log.debug('transport', `SNMPv${credentials.version} to ${formatEndpoint(endpoint)}`);
      return await perform(tool, options, log, target, address, operands);
    } catch (error) {
      if (!(error instanceof MibdeckError) || error.code === 'usage') throw error;
      tellFailure(tool, log, address, error);
      printHint(error.hint);
      return EXIT.failure;
    }
  });
}

async function perform(
  tool: Tool,
  options: Options,
  log: Log,
  target: Target,
  address: string,
  words: string[],
): Promise<number> {
  const { credentials } = target;
  const observer = observe(target, options, log);
  let isDiscovering =
    credentials.version === '3' && !('engineId' in credentials && credentials.engineId);
  if (isDiscovering) onFirstReply(observer, () => (isDiscovering = false));
  const session = new Engine().session(target, observer);
  const mib = loadModules(options, tool.operands.names?.(words) ?? words, { log });
  const naming = nameOptions(options);
  const lines = options.json ? new JsonLines(mib) : new VarbindLines(mib, options.output);
  const printer = new Printer(lines, printBytes);
  let typed = '';
  const resolve = (name: string): Oid => resolveName(mib, (typed = name), naming);
  const context: ToolContext = {
    session,
    mib,
    options,
    log,
    address,
    words,
    oids: () => words.map(resolve),
    resolve,
    print: (varbinds) => printer.print(varbinds),
    printSoon: (varbinds) => printer.queue(varbinds),
    printStatus: (error) => printStatus(tool, mib, options, error),
  };
  try {
    return await tool.run(context).finally(() => printer.flush());
  } catch (error) {
    if (hasCode(error, 'error-status')) {
      context.printStatus(error);
      return EXIT.errorStatus;
    }
    if (!(error instanceof MibdeckError)) throw error;
    const unknown = unresolvedText(error, typed);
    if (unknown) log.write('err', unknown);
    // No usage follows: the options have been read, and were right.
    else if (error.code === 'usage') printError(error.message);
    else if (error.code === 'timeout' && !isDiscovering) {
      // Net-SNMP prints this whatever -L says, but only logs a timeout of discovery.
      printError(`Timeout: No Response from ${address}${tool.name.startsWith('get') ? '.' : ''}`);
    } else throw error;
    printHint(error.hint);
    return EXIT.failure;
  } finally {
    session.close();
  }
}

function printStatus(
  tool: Tool,
  mib: Mib,
  options: Options,
  { details, hint }: MibdeckError<'error-status'>,
): void {
  const failed = parseOid(details.oid ?? '');
  printError(
    tool.name === 'get' ? 'Error in packet' : 'Error in packet.',
    `Reason: ${statusReason(details.status)}`,
    ...(failed ? [`Failed object: ${formatName(mib, failed, options.output)}`, ''] : []),
  );
  printHint(hint);
}

function tellFailure({ name }: Tool, log: Log, address: string, error: MibdeckError): void {
  if (hasCode(error, 'bad-credentials') && /pass phrase has fewer/.test(error.message)) {
    const use = error.details.field === 'authPassphrase' ? 'authentication' : 'privacy';
    log.write(
      'err',
      'Error: passphrase chosen is below the length requirements of the USM (min=8).',
      `snmp${name}:  (The supplied password length is too short.)`,
    );
    printError(`Error generating a key (Ku) from the supplied ${use} pass phrase. `);
  } else log.write('err', `snmp${name}: ${failureText(error, address)}`);
}
