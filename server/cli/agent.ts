import { hostname } from 'node:os';
import { MibdeckError } from '@/lib/errors';
import { hostVarbinds } from '@/server/agent/host';
import { fixedObjects, refreshedObjects, type Objects } from '@/server/agent/objects';
import { serveStream } from '@/server/agent/serve-stream';
import { readSnmprec } from '@/server/agent/snmprec';
import { createTsmResponder } from '@/server/agent/tsm-responder';
import { applyFlags, describeFlags, usageError, type Flags } from '@/server/netsnmp/getopt';
import { systemReason } from '@/server/snmp/transport/socket-error';
import { endOnClosedPipe, printError, printHint, printLines } from './terminal';

interface AgentOptions {
  stdio?: boolean;
  replay?: string;
  help?: boolean;
}

const help: Flags<AgentOptions>[string] = {
  help: 'show this help',
  apply: (options) => (options.help = true),
};

const FLAGS: Flags<AgentOptions> = {
  stdio: {
    help: "speak SNMPv3 on standard input and output, as sshd's snmp subsystem",
    apply: (options) => (options.stdio = true),
  },
  replay: {
    argument: 'FILE',
    help: "serve a .snmprec recording, in place of this host's system and interfaces",
    apply: (options, path) => (options.replay = path),
  },
  h: help,
  help,
};

export async function run(words: string[]): Promise<number> {
  endOnClosedPipe();
  try {
    const options: AgentOptions = {};
    const [operand] = applyFlags(words, FLAGS, options);
    if (options.help) {
      const usage = 'Usage: mibdeck agent --stdio [--replay FILE]';
      await printLines([usage, '', describeFlags(FLAGS).trimEnd()]);
      return 0;
    }
    if (operand !== undefined) throw usageError(`"${operand}" is not an option.`);
    if (!options.stdio) throw usageError('Say where to serve: --stdio.');
    const objects = options.replay === undefined ? hostObjects() : recorded(options.replay);
    await serveStream(createTsmResponder(objects, engineId()), process.stdin, process.stdout);
    return 0;
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    printError(`mibdeck agent: ${error.message}`);
    printHint(error.hint);
    return 1;
  }
}

function hostObjects(): Objects {
  return refreshedObjects(() => hostVarbinds(performance.now()), 250);
}

function recorded(path: string): Objects {
  try {
    return fixedObjects(readSnmprec(path));
  } catch (error) {
    if (error instanceof MibdeckError) throw error;
    throw usageError(`${path} cannot be read: ${systemReason(error as Error)}.`);
  }
}

/** RFC 3411 §5's text form. sshd starts an agent for each connection, and all must agree. */
function engineId(): Uint8Array {
  return Buffer.concat([Uint8Array.of(0x80, 0, 0, 0, 4), Buffer.from(hostname())]).subarray(0, 32);
}
