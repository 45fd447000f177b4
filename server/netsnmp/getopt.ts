import { MibdeckError } from '@/lib/errors';

export interface Flag<Settings> {
  /** What its argument is called in the help. Without this, it takes none. */
  argument?: string;
  help: string;
  /** It names or reads a file, or changes the process: always, or with some arguments. */
  local?: true | ((argument: string) => boolean);
  /** `nextWord` takes one more word from the command line. */
  apply(settings: Settings, argument: string, nextWord: () => string | undefined): void;
}

/** By name: a letter for `-x`, a digit and a letter for `-3m`, a word for `--word`. */
export type Flags<Settings> = Record<string, Flag<Settings>>;

export function usageError(reason: string): MibdeckError {
  return new MibdeckError('usage', { reason });
}

const isShort = (name: string): boolean => name.length <= 2;
const spell = (name: string): string => (isShort(name) ? `-${name}` : `--${name}`);

/**
 * Applies flags as GNU getopt reads them, and gives the other words. Node's `parseArgs` cannot
 * stand in: it refuses an argument that starts with a dash, as `-m -IF-MIB` and many phrases do.
 * After `flagsEndAfter` operands, every word is an operand.
 */
export function applyFlags<Settings>(
  words: readonly string[],
  flags: Flags<Settings> | ((name: string) => Flag<Settings> | undefined),
  settings: Settings,
  flagsEndAfter = Infinity,
  allowsLocal = true,
): string[] {
  const queue = [...words];
  const operands: string[] = [];

  /** Says whether the flag took an argument. */
  function apply(name: string, attached: string | undefined): boolean {
    const flag =
      typeof flags === 'function' ? flags(name) : Object.hasOwn(flags, name) && flags[name];
    if (!flag) throw usageError(`The option ${spell(name)} is not supported.`);
    // A long switch may have a value, as in --json=no. What follows a short one is more switches.
    const switchValue = isShort(name) ? '' : (attached ?? '');
    const argument = flag.argument ? (attached ?? queue.shift()) : switchValue;
    if (argument === undefined) throw usageError(`${spell(name)} needs ${flag.argument}.`);
    if (!allowsLocal && (flag.local === true || flag.local?.(argument))) {
      throw new MibdeckError('local-option', { option: spell(name) });
    }
    flag.apply(settings, argument, () => queue.shift());
    return flag.argument !== undefined;
  }

  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    const long = /^--([^=\s]+)(?:[=\s](.*))?$/s.exec(word);
    if (operands.length >= flagsEndAfter) operands.push(word);
    else if (word === '--') operands.push(...queue.splice(0));
    else if (long) apply(long[1]!, long[2]);
    else if (word.length < 2 || !word.startsWith('-')) operands.push(word);
    else {
      for (let rest = word.slice(1); rest !== '';) {
        const name = rest.slice(0, /^\d/.test(rest) ? 2 : 1);
        rest = rest.slice(name.length);
        if (apply(name, rest || undefined)) break;
      }
    }
  }
  return operands;
}

export function describeFlags<Settings>(flags: Flags<Settings>): string {
  return Object.entries(flags)
    .map(([name, { argument, help }]) => {
      const joiner = isShort(name) ? ' ' : '=';
      const spelling = argument ? spell(name) + joiner + argument : spell(name);
      return `  ${spelling.padEnd(24)} ${help}\n`;
    })
    .join('');
}
