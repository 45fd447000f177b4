import { existsSync } from 'node:fs';
import { hostname } from 'node:os';
import { MibdeckError } from '@/lib/errors';
import { hostObjects } from '@/server/agent/host';
import { serveStream } from '@/server/agent/serve-stream';
import { createTsmResponder } from '@/server/agent/responder';
import { applyFlags, describeFlags, usageError, type Flags } from '@/server/netsnmp/getopt';
import { REPLAY_FLAGS, REPLAY_USAGE, type ReplayOptions } from './replay/options';
import { DEFAULT_FILE, FILE_FLAGS, FILE_USAGE, runFile, wantsFile, type FileOptions } from './file';
import { endOnClosedPipe, printError, printHint, printLines } from '../terminal';

interface AgentOptions extends FileOptions, ReplayOptions {
  stdio?: boolean;
  help?: boolean;
}

const help: Flags<AgentOptions>[string] = {
  help: 'show this help',
  apply: (options) => (options.help = true),
};

const FLAGS: Flags<AgentOptions> = {
  ...FILE_FLAGS,
  stdio: {
    help: "speak SNMPv3 on standard input and output, as sshd's snmp subsystem",
    apply: (options) => (options.stdio = true),
  },
  ...REPLAY_FLAGS,
  h: help,
  help,
};

export async function run(words: string[]): Promise<number> {
  endOnClosedPipe();
  try {
    const options: AgentOptions = {};
    const [operand] = applyFlags(words, FLAGS, options);
    if (options.help) {
      const usage = `Usage: ${FILE_USAGE}\n       mibdeck agent --stdio [--replay FILE]`;
      await printLines([usage, `       ${REPLAY_USAGE}`, '', describeFlags(FLAGS).trimEnd()]);
      return 0;
    }
    if (operand !== undefined) throw usageError(`"${operand}" is not an option.`);
    const { simulation } = options;
    if (wantsFile(options) || (words.length === 0 && existsSync(DEFAULT_FILE))) {
      if (options.stdio || simulation) {
        throw usageError("-f, -n, -D and -v go with neither --stdio nor the simulator's options.");
      }
      return await runFile(options);
    }
    if (simulation && !options.stdio) {
      return await (await import('./replay/run')).runSimulator(simulation);
    }
    if (!options.stdio) throw usageError('Say what to serve: -f FILE, --replay FILE or --stdio.');
    const objects = simulation
      ? await (await import('./replay/load')).loadSoleRecording(simulation)
      : hostObjects();
    await serveStream(createTsmResponder(objects, engineId()), process.stdin, process.stdout);
    return 0;
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    printError(`mibdeck agent: ${error.message}`);
    printHint(error.hint);
    return 1;
  }
}

/** RFC 3411 §5's text form. sshd starts an agent for each connection, and all must agree. */
function engineId(): Uint8Array {
  return Buffer.concat([Uint8Array.of(0x80, 0, 0, 0, 4), Buffer.from(hostname())]).subarray(0, 32);
}
