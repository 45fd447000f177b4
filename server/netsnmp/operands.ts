import { usageError } from './getopt';

/** What a tool takes after its agent. */
export interface Operands {
  usage: string;
  /** How many operands, with the agent, options may stand among. The default is all. */
  flagsEndAfter?: number;
  check(words: readonly string[]): void;
  /** The words that may mention a module. The default is all. */
  names?(words: readonly string[]): string[];
}

export const SOME_OIDS: Operands = {
  usage: 'OID...',
  check(words) {
    if (words.length === 0) throw usageError('Missing object name');
  },
};

export const OPTIONAL_OID: Operands = {
  usage: '[OID]',
  check(words) {
    if (words.length > 1) throw usageError('A walk takes one OID.');
  },
};

export const NO_OPERANDS: Operands = {
  usage: '',
  check([extra]) {
    if (extra !== undefined) throw usageError(`Nothing may follow the agent; "${extra}" does.`);
  },
};
