import { applicationFlag } from '../application-flag';
import { hexBytes } from '../arguments';
import { usageError, type Flags } from '../getopt';
import type { Operands } from '../operands';

export interface UsmToolOptions {
  auth?: boolean;
  priv?: boolean;
  /** A word that starts with 0x is a localised key. */
  takesKeys?: boolean;
  wait?: boolean;
  engineId?: Uint8Array;
  publicValue?: string;
}

export const OUTCOMES = {
  create: 'User successfully created.',
  cloneFrom: 'User successfully cloned.',
  delete: 'User successfully deleted.',
  activate: 'User successfully activated.',
  deactivate: 'User successfully deactivated.',
  passwd: 'SNMPv3 Key(s) successfully changed.',
} as const;

export type Action = keyof typeof OUTCOMES;

const MOST_WORDS: Partial<Record<Action, number>> = { create: 2, cloneFrom: 2, passwd: 3 };

function isAction(word: string): word is Action {
  return Object.hasOwn(OUTCOMES, word);
}

/** The words may be pass phrases, so no error repeats one. */
export function readAction([action = '', ...rest]: readonly string[]): [Action, ...string[]] {
  if (action === 'changekey') throw usageError('The command changekey is not supported.');
  if (!isAction(action)) {
    throw usageError(action ? 'Unknown command' : 'Please specify an operation to perform.');
  }
  if (rest.length === 0 && action !== 'passwd') {
    const deed = action === 'cloneFrom' ? 'operate on' : action;
    throw usageError(`You must specify the user name to ${deed}`);
  }
  if (rest.length === 1 && action === 'cloneFrom') {
    throw usageError('You must specify the user name to clone from');
  }
  if (rest.length > (MOST_WORDS[action] ?? 1)) throw usageError(`Too many words after ${action}.`);
  return [action, ...rest];
}

export const USM_COMMAND: Operands = {
  usage:
    'create USER [FROM] | cloneFrom USER FROM | delete USER | activate USER | deactivate USER | passwd OLD NEW [USER]',
  check: (words) => void readAction(words),
  names: () => [],
};

export function usmTool(): { flags: Flags<unknown>; settings: UsmToolOptions } {
  const settings: UsmToolOptions = {};
  const C = applicationFlag({
    a: { help: 'change the authentication key', apply: () => (settings.auth = true) },
    x: { help: 'change the privacy key', apply: () => (settings.priv = true) },
    k: { help: 'take localised keys, as 0x...', apply: () => (settings.takesKeys = true) },
    w: { help: 'leave the new user inactive', apply: () => (settings.wait = true) },
    E: {
      word: 'ID',
      help: "the user's engine ID",
      apply: (_count, word) => (settings.engineId = hexBytes('-CE', word)),
    },
    p: {
      word: 'TEXT',
      help: 'set usmUserPublic',
      apply: (_count, word) => (settings.publicValue = word),
    },
  });
  return { flags: { C }, settings };
}
