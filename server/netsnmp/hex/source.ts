import { MibdeckError } from '@/lib/errors';

/** Bytes that were pasted together, with what the text said of them. */
export interface Blob {
  bytes: number[];
  direction?: 'sent' | 'received';
  peer?: string;
}

const QUOTED_CHARACTERS = 24;

/** `index` is a place in the whole text. */
export function badHex(text: string, index: number, reason: string): MibdeckError {
  const lines = text.slice(0, index).split('\n');
  return new MibdeckError('bad-hex', {
    line: lines.length,
    column: lines.at(-1)!.length + 1,
    reason,
  });
}

export function quote(word: string): string {
  return `"${word.length > QUOTED_CHARACTERS ? `${word.slice(0, QUOTED_CHARACTERS)}…` : word}"`;
}

export const isHex = (word: string): boolean => word.length % 2 === 0 && !/[^\da-f]/i.test(word);

/** Adds the bytes of a run of digits that starts at `index`. */
export function addDigits(bytes: number[], digits: string, text: string, index: number): void {
  const bad = /[^\da-f]/iu.exec(digits);
  if (bad) throw badHex(text, index + bad.index, `${quote(bad[0])} is not a hex digit`);
  if (digits.length % 2 === 1) {
    throw badHex(text, index + digits.length - 1, `${quote(digits)} has an odd number of digits`);
  }
  for (const byte of Buffer.from(digits, 'hex')) bytes.push(byte);
}
