import { parseOid, type Oid } from '@/lib/oid';
import { splitWords } from '@/lib/shell/split';
import { parseCommand } from '@/server/netsnmp/command';
import { usageError, type Flags } from '@/server/netsnmp/getopt';
import { toTarget, type Options } from '@/server/netsnmp/options';
import type { Target } from '@/server/snmp/target';
import { formatEndpoint } from '@/server/snmp/transport/address';

export interface Proxy {
  target: Target;
  label: string;
  subtree?: Oid;
  context?: string;
  passesSets?: boolean;
}

const USAGE = '--proxy takes one quoted argument: [-Cn CONTEXT] [-Cw] OPTIONS AGENT [OID].';

/** Reads the words of a `proxy` line of Net-SNMP's snmpd.conf. */
export function parseProxy(line: string): Proxy {
  const own: Pick<Proxy, 'context' | 'passesSets'> = {};
  const flags: Flags<Options> = {
    C: {
      argument: 'n CONTEXT|w',
      help: '',
      apply(_options, word, nextWord) {
        if (word === 'w') own.passesSets = true;
        else if (word.startsWith('n')) own.context = word.slice(1) || nextWord();
        else throw usageError(`The option -C${word} is not supported.`);
      },
    },
  };
  const check = (words: readonly string[]): void => {
    if (words.length > 1) throw usageError(USAGE);
  };
  const { env } = process;
  const grammar = { flags, operands: { usage: '[OID]', check } };
  const { options, agent, operands } = parseCommand(splitWords(line).words, grammar, { env });
  if (agent === undefined) throw usageError(USAGE);
  const subtree = operands[0] === undefined ? undefined : parseOid(operands[0]);
  if (operands[0] !== undefined && !subtree) {
    throw usageError("A proxy's subtree is a numeric OID, such as .1.3.6.1.2.1.");
  }
  const target = toTarget(options, agent, env);
  return { ...own, target, subtree, label: `the proxy to ${formatEndpoint(target.endpoint)}` };
}
