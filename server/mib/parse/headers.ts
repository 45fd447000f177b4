import { toSourceText } from '../sources/encoding';
import { copyOf } from './copy';
import { isHtml } from './no-module';

export interface Header {
  name: string;
  at: number;
  /** Just after BEGIN. */
  body: number;
}

/** How far a module's name and its BEGIN may lie from DEFINITIONS, comments included. */
const REACH = 4096;
const KEYWORD = Buffer.from('DEFINITIONS');
const COMMENT = /--[^\n]*/g;
const blank = (text: string): string => text.replace(COMMENT, (match) => ' '.repeat(match.length));

/**
 * Finds each `NAME DEFINITIONS ::= BEGIN` without lexing, so that a folder is indexed quickly and
 * prose around a module does no harm.
 */
export function findHeaders(source: string): Header[] {
  const headers: Header[] = [];
  if (isHtml(source)) return headers;
  for (const { index } of source.matchAll(/DEFINITIONS\b/g)) {
    if (/[\w-]/.test(source.charAt(index - 1))) continue;
    const after = blank(source.slice(index, index + REACH));
    const opening =
      /^DEFINITIONS\s*(?:[A-Z]+\s+TAGS\s*)?(?:(?::[: ]*)?=\s*BEGIN\b|BEGIN\b|::=(?=\s*IMPORTS))/.exec(
        after,
      );
    if (!opening) continue;

    const from = Math.max(0, index - REACH);
    const upToKeyword = blank(source.slice(from, index + 1));
    if (!upToKeyword.endsWith('D')) continue;
    let before = upToKeyword.slice(0, -1).trimEnd();
    if (before.endsWith('}')) before = before.slice(0, before.lastIndexOf('{')).trimEnd();
    const name = /[A-Za-z\d][\w-]*$/.exec(before.slice(-128))?.[0];
    if (!name) continue;
    const at = from + before.length - name.length;
    headers.push({ name: copyOf(name), at, body: index + opening[0].length });
  }
  return headers;
}

/** The names of the modules in a file. What follows the last header is not decoded. */
export function moduleNamesIn(file: Buffer): string[] {
  // UTF-16 has no such bytes, and is decoded whole.
  const last = file.lastIndexOf(KEYWORD);
  const head = last < 0 ? file : file.subarray(0, last + REACH);
  return findHeaders(toSourceText(head)).map(({ name }) => name);
}
