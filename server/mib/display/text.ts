import type { Charset } from '@/lib/values/charsets';
import { decodeOctets } from './charset';

/** Controls, and the characters that would reorder or break the line around them. */
const INVISIBLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const BINARY = /[^\P{Cc}\t\n\r]/u;

/**
 * Octets as one line of text, if they are UTF-8 or in `charset`. Where no MIB has `declared` them
 * to be text, a control character marks them as binary instead.
 */
export function readText(
  octets: Uint8Array,
  declared: boolean,
  charset?: Charset,
): string | undefined {
  let end = octets.length;
  while (end > 0 && octets[end - 1] === 0) end--;
  // A C string's terminator is dropped, but a short binary value may well end in zeros.
  if (!declared && end < octets.length && end < 4) return undefined;
  const content = end === octets.length ? octets : octets.subarray(0, end);
  const text = decodeOctets(content, charset);
  if (text === undefined) return undefined;

  if (text.search(INVISIBLE) < 0) return text;
  if (!declared && (BINARY.test(text) || text.length < 8)) return undefined;
  return text.replace(INVISIBLE, visible);
}

/** RFC 2579 §3.1 discards the octets at the end of a `t` field that make no whole character. */
export function withoutCutCharacter(octets: Uint8Array): Uint8Array {
  let start = octets.length - 1;
  while (start > 0 && (octets[start]! & 0xc0) === 0x80) start--;
  const lead = octets[start] ?? 0;
  // A character has as many octets as its first has leading ones.
  const length = lead < 0xc2 ? 0 : Math.min(Math.clz32(~lead << 24), 4);
  return start + length > octets.length ? octets.subarray(0, start) : octets;
}

function visible(character: string): string {
  if (character === '\n') return '\\n';
  if (character === '\r') return '\\r';
  if (character === '\t') return '\\t';
  const code = character.charCodeAt(0);
  return code < 256 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
}
