import { createInterface } from 'node:readline';
import { hasCode, MibdeckError } from '@/lib/errors';
import { failureText, unknownNameText } from '@/server/netsnmp/error-text';
import { usageError } from '@/server/netsnmp/getopt';
import { nameOptions } from '@/server/netsnmp/mib-options';
import { NO_OPERANDS } from '@/server/netsnmp/operands';
import { readAssignments } from '@/server/netsnmp/set/assignments';
import { requestsOf, type Counterpart } from '@/server/netsnmp/snmptest/dialogue';
import { responseLines } from '@/server/netsnmp/snmptest/layout';
import { hostEngine } from '@/server/netsnmp/trap/sender';
import { printBytes, printError, printLines } from '../terminal';
import { EXIT, runTool, type ToolContext } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  return runTool({ name: 'test', operands: NO_OPERANDS, run: converse }, args);
}

async function converse({ session, mib, options, address, resolve }: ToolContext): Promise<number> {
  if (options.json) throw usageError('The option --json is not supported by test.');
  const peer = await session.peer();
  const output = { ...options.output };
  const input = createInterface({ input: process.stdin, crlfDelay: Infinity });
  const typed = input[Symbol.asyncIterator]();
  const person: Counterpart = {
    async ask(prompt) {
      await printBytes(Buffer.from(prompt));
      const { done, value } = await typed.next();
      return done ? undefined : value;
    },
    say: (...lines) => printLines(lines),
    complain(error) {
      if (hasCode(error, 'unknown-name')) printError(unknownNameText(error.details.name));
      else if (hasCode(error, 'no-matching-name')) {
        printError(unknownNameText(error.details.pattern));
      } else printError(failureText(error, address));
    },
    resolve,
    assign: (...words) => readAssignments(mib, words, nameOptions(options))[0]!,
    toggleQuickPrinting: () => (output.quick = !output.quick),
  };
  for await (const request of requestsOf(person)) {
    try {
      if (session.version === '1' && ['Trap', 'InformRequest'].includes(request.type)) {
        throw new MibdeckError('not-in-v1', { what: 'this kind of notification' });
      }
      if (request.type === 'Trap') {
        await session.trap(request, hostEngine(options.usm));
        continue;
      }
      const { answer } = await session.request(request);
      await printLines(responseLines(mib, peer, answer, output));
    } catch (error) {
      if (!(error instanceof MibdeckError)) throw error;
      if (error.code === 'timeout') await person.say(`Timeout: No Response from ${address}`);
      else person.complain(error);
    }
  }
  input.close();
  return EXIT.ok;
}
