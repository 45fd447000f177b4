import { wholeNumber } from './arguments';
import { usageError, type Flag } from './getopt';

export interface ApplicationOption {
  /** The least number that may follow the letter. Without this, none follows. */
  count?: number;
  help: string;
  apply(count: number): void;
}

/** Makes a tool's own `-C` flag, whose letters run together, as in `-Cn1r20`. */
export function applicationFlag(options: Record<string, ApplicationOption>): Flag<unknown> {
  return {
    argument: 'LETTERS',
    help: Object.entries(options)
      .map(([letter, { count, help }]) => `${letter}${count === undefined ? '' : 'N'}: ${help}`)
      .join('; '),
    apply(_settings, letters) {
      for (const [, letter = '', digits = ''] of letters.matchAll(/(.)(\d*)/gs)) {
        const option = options[letter];
        if (!option || (digits && option.count === undefined)) {
          throw usageError(`The option -C${letter}${digits} is not supported.`);
        }
        const { count } = option;
        option.apply(count === undefined ? 0 : wholeNumber(`-C${letter}`, digits, count));
      }
    },
  };
}
