import { addDigits, badHex, quote, type Blob } from './source';

const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?:\/\/|#).*/g;
const WORD = /(?:0x|\\x)?(?:(?!0x)[^\s,;:\-[\]()"'`>\\])+|0x|\\x/giu;
const ESCAPE = /\\x([\da-f]{2})|\\([0-3]?[0-7]{1,2})|\\([^])|[^]/giy;
const NAMED_ESCAPES: Partial<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
};

/** Spaces take a comment's place, so that lines and columns stay true. */
const withoutComments = (text: string): string =>
  text.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ' '));

export const isEscapedString = (text: string): boolean =>
  /["']/.test(text) && /\\(?:x[\da-f]{2}|[0-7]{3})/i.test(text);

/** Reads digits with any separators and prefixes: each pair of braces, or else the whole text. */
export function readStream(source: string): Blob[] {
  const text = withoutComments(source);
  const arrays = [...text.matchAll(/(?<=\{)[^{}]*/g)];
  const parts = arrays.length > 0 ? arrays : [{ 0: text, index: 0 }];
  return parts.map((part) => {
    const bytes: number[] = [];
    for (const { 0: word, index } of part[0].matchAll(WORD)) {
      const prefix = /^[0\\]x/i.test(word) ? 2 : 0;
      const digits = word.slice(prefix);
      if (digits === '') throw badHex(text, part.index + index, `no digits follow ${quote(word)}`);
      if (prefix > 0 && /^[\da-f]$/i.test(digits)) bytes.push(parseInt(digits, 16));
      else addDigits(bytes, digits, text, part.index + index + prefix);
    }
    return { bytes };
  });
}

/** Reads string literals as C and Python write them, joined into one. */
export function readEscapedString(text: string): Blob[] {
  const bytes: number[] = [];
  const escape = new RegExp(ESCAPE);
  let closer: string | undefined;
  for (let match; (match = escape.exec(text));) {
    const { 0: whole, 1: hex, 2: octal, 3: escaped, index } = match;
    if (closer === undefined) {
      if (whole === '"' || whole === "'") closer = whole;
      else if (hex) throw badHex(text, index, `${quote(whole)} is outside the quotes`);
    } else if (whole === closer) closer = undefined;
    else if (hex) bytes.push(parseInt(hex, 16));
    else if (octal) bytes.push(parseInt(octal, 8));
    else if (whole !== '\n' && escaped !== '\n') bytes.push(readCharacter(text, index, escaped));
  }
  return [{ bytes }];
}

function readCharacter(text: string, index: number, escaped: string | undefined): number {
  const named = NAMED_ESCAPES[escaped ?? ''];
  if (named !== undefined) return named;
  if (escaped === 'x') throw badHex(text, index, 'two hex digits must follow "\\x"');
  const character = escaped ?? text[index]!;
  if (/[^ -~]/.test(character)) throw badHex(text, index, `${quote(character)} is not ASCII`);
  return character.charCodeAt(0);
}
