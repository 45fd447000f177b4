import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../octets';

/** Controls, and the characters that would reorder or break the line around them. */
const INVISIBLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const BINARY = /[^\P{Cc}\t\n\r]/u;

/**
 * Octets as one line of text, if they are UTF-8. Where no MIB has `declared` them to be text, a
 * control character marks them as binary instead.
 */
export function readText(octets: Uint8Array, declared: boolean): string | undefined {
  let end = octets.length;
  while (end > 0 && octets[end - 1] === 0) end--;
  // A C string's terminator is dropped, but a short binary value may well end in zeros.
  if (!declared && end < octets.length && end < 4) return undefined;
  const content = end === octets.length ? octets : octets.subarray(0, end);
  if (!isUtf8(content)) return undefined;

  const text = asBuffer(content).toString('utf8');
  if (text.search(INVISIBLE) < 0) return text;
  if (!declared && (BINARY.test(text) || text.length < 8)) return undefined;
  return text.replace(INVISIBLE, visible);
}

function visible(character: string): string {
  if (character === '\n') return '\\n';
  if (character === '\r') return '\\r';
  if (character === '\t') return '\\t';
  const code = character.charCodeAt(0);
  return code < 256 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
}
