import { MibdeckError } from '../errors';

export interface SplitLine {
  words: string[];
  /** What followed the command, and is left out. */
  setAside?: 'pipe' | 'redirection';
}

/** How sh, cmd and PowerShell carry a command over to the next line. */
const CONTINUATION = /^[\\^`][^\S\n]*\n(?:> )?/;
const DASHES = /[\u2010-\u2015\u2212]/;
const INVISIBLE = /[\u200b\u2060\ufeff]/;
const EXPANSION = /^\$[\w{(@*#?!$'-]/;

/** A word processor curls quotes either way, and in the manner of its language. */
const CLOSERS: Readonly<Record<string, string>> = {
  "'": "'",
  '"': '"',
  '‘': "’‘'",
  '’': "’‘'",
  '“': '”“"',
  '”': '”“"',
  '„': '”“"',
};

function refuse(what: string): never {
  throw new MibdeckError('needs-shell', { what });
}

function refuseOperator(ahead: string): void {
  const separator = /^(?:;|&&|\|\|)/.exec(ahead)?.[0];
  if (separator) refuse(`a second command after ${separator}`);
  if (ahead.startsWith('<')) refuse('a < that reads a file, or marks a value to fill in');
  if (ahead.startsWith('&')) refuse('an & outside quotes');
}

function refuseExpansion(ahead: string): void {
  if (ahead.startsWith('`') || ahead.startsWith('$(')) refuse('a command inside it');
  if (ahead.startsWith("$'")) refuse("quoting with $'…'");
  if (EXPANSION.test(ahead)) refuse('a variable');
}

/** Splits a line as a POSIX shell would, but expands and runs nothing. No error quotes it. */
export function splitWords(line: string): SplitLine {
  const text = line.trim();
  const words: string[] = [];
  let word: string | undefined;

  function append(part: string): void {
    word = (word ?? '') + part;
  }

  function endWord(): void {
    if (word !== undefined) words.push(word);
    word = undefined;
  }

  for (let at = 0; at < text.length; at++) {
    const char = text[at]!;
    const pair = text.slice(at, at + 2);
    const isBetweenWords = word === undefined;
    const mayContinue = char === '\\' || (isBetweenWords && /[\^`]/.test(char));
    const continuation = mayContinue && CONTINUATION.exec(text.slice(at));
    const isApostrophe = char === '’' && Boolean(word);

    if (INVISIBLE.test(char)) continue;
    if (char === '#' && isBetweenWords) break;
    if (continuation) {
      at += continuation[0].length - 1;
    } else if (char === '\n') {
      // A document may wrap a command before an option, with no mark.
      at += text.slice(at).search(/\S/) - 1;
      if (text[at + 1] !== '-') refuse('a second line that does not continue the first');
      endWord();
    } else if (/\s/.test(char)) {
      endWord();
    } else if (char === '\\') {
      if (at + 1 < text.length) append(text[++at]!);
    } else if (Object.hasOwn(CLOSERS, char) && !isApostrophe) {
      const { quoted, end } = readQuoted(text, at);
      append(quoted);
      at = end;
    } else if (/^(?:\|(?!\|)|&?>)/.test(pair)) {
      // The 2 of 2> belongs to the redirection.
      if (char === '>' && /^[12]$/.test(word ?? '')) word = undefined;
      endWord();
      return { words, setAside: char === '|' ? 'pipe' : 'redirection' };
    } else if (isBetweenWords && DASHES.test(char)) {
      // One long dash stands for two before a long option, and for one before a letter.
      append(/^(?:[A-Za-z]{5,}=|json\b|\s)/.test(text.slice(at + 1, at + 40)) ? '--' : '-');
    } else {
      refuseOperator(pair);
      refuseExpansion(pair);
      append(char);
    }
  }
  endWord();
  return { words };
}

function readQuoted(text: string, start: number): { quoted: string; end: number } {
  const closers = CLOSERS[text[start]!]!;
  const isDouble = closers.includes('"');
  let quoted = '';
  for (let at = start + 1; at < text.length; at++) {
    const char = text[at]!;
    if (closers.includes(char)) return { quoted, end: at };
    if (isDouble && char === '\\' && /["\\$`\n]/.test(text[at + 1] ?? '')) {
      if (text[++at] !== '\n') quoted += text[at];
    } else {
      if (isDouble && text[at + 1] !== "'") refuseExpansion(text.slice(at, at + 2));
      quoted += char;
    }
  }
  throw new MibdeckError('open-quote');
}
