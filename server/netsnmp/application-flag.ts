import { wholeNumber } from './arguments';
import { usageError, type Flag } from './getopt';

export interface ApplicationOption {
  /** The least number that may follow the letter. Without this, none follows. */
  count?: number;
  /** What the next word is called, if the letter takes it. */
  word?: string;
  help: string;
  /** It reads or writes a file. */
  local?: true;
  apply(count: number, word: string): void;
}

/** Makes a tool's own `-C` flag, whose letters run together, as in `-Cn1r20`. */
export function applicationFlag(options: Record<string, ApplicationOption>): Flag<unknown> {
  return {
    argument: 'LETTERS',
    help: Object.entries(options)
      .map(([letter, option]) => `${letter}${argumentOf(option)}: ${option.help}`)
      .join('; '),
    local: (letters) => [...letters].some((letter) => options[letter]?.local),
    apply(_settings, letters, nextWord) {
      for (const [, letter = '', digits = ''] of letters.matchAll(/(.)(\d*)/gs)) {
        const option = options[letter];
        if (!option || (digits && option.count === undefined)) {
          throw usageError(`The option -C${letter}${digits} is not supported.`);
        }
        const { count } = option;
        const word = option.word ? nextWord() : '';
        if (word === undefined) throw usageError(`-C${letter} needs ${option.word}.`);
        option.apply(count === undefined ? 0 : wholeNumber(`-C${letter}`, digits, count), word);
      }
    },
  };
}

function argumentOf({ count, word }: ApplicationOption): string {
  if (word) return ` ${word}`;
  return count === undefined ? '' : 'N';
}
