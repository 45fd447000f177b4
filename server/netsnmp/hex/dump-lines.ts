import { addDigits, badHex, isHex, type Blob } from './source';

/** A dump has an offset with a colon, or an offset of zero before single bytes. */
const ANY_DUMP = /^[ \t>]*(?:(?:0x)?[\da-f]{4,8}:[ \t]+[\da-f]{2}|0{4,8}[ \t]+[\da-f]{2}\s)/im;
const OFFSET = /^[ \t>]*(?:0x)?([\da-f]{4,8})(?::[ \t]+|[ \t]+(?=\S\S(?:\s|$)))/i;
const HEADING = /\b(Sending|Resending|Received) \d+ byte(?:s| packet) (?:to|from) (.{1,200})/;

/** Net-SNMP counts in decimal, and the others in hex. */
const RADIXES = [16, 10];

/** Wireshark's offsets have this many digits when it follows a stream. */
const STREAM_OFFSET_DIGITS = 8;

/** What an ASCII column may have besides a character for each byte: two bars and a space. */
const COLUMN_EXTRAS = 3;
const MOST_BYTES_IN_A_LINE = 64;

interface Word {
  text: string;
  index: number;
  /** Whether more than one space, or a tab, comes before it. */
  afterGap: boolean;
}

export const isDump = (text: string): boolean => ANY_DUMP.test(text);

/**
 * Reads lines of an offset, bytes and perhaps their ASCII, as Wireshark, tcpdump, xxd, hexdump -C
 * and Net-SNMP print them. The lines between them are commentary.
 */
export function readDump(text: string): Blob[] {
  const blobs: Blob[] = [];
  let heading: Omit<Blob, 'bytes'> | undefined;
  let firstOffset = '0';
  /** A followed stream counts on in each direction, from where that direction stopped. */
  const ends = new Set<number>();

  for (const { 0: line, index } of text.matchAll(/[^\n]+/g)) {
    const [prefix, offset] = OFFSET.exec(line) ?? [];
    if (prefix === undefined || offset === undefined) {
      heading = readHeading(line) ?? heading;
      if (line.trim() === '*') {
        throw badHex(text, index, 'repeated lines are left out. Dump with -v');
      }
      continue;
    }
    const length = blobs.at(-1)?.bytes.length ?? NaN;
    const follows = (radix: number): boolean =>
      parseInt(offset, radix) === parseInt(firstOffset, radix) + length;
    if (!RADIXES.some(follows)) {
      const at = parseInt(offset, 16);
      if (blobs.length > 0 && at !== 0 && !ends.has(at)) {
        const reason = `offset ${offset} does not follow from the ${length} bytes before it`;
        throw badHex(text, index + prefix.lastIndexOf(offset), reason);
      }
      const end = parseInt(firstOffset, 16) + length;
      if (end > 0 && offset.length === STREAM_OFFSET_DIGITS) ends.add(end);
      blobs.push({ bytes: [], ...heading });
      firstOffset = offset;
      heading = undefined;
    }
    for (const word of withoutAscii(wordsOf(line, prefix.length))) {
      addDigits(blobs.at(-1)!.bytes, word.text, text, index + word.index);
    }
  }
  return blobs;
}

function readHeading(line: string): Omit<Blob, 'bytes'> | undefined {
  const [, verb, peer] = HEADING.exec(line) ?? [];
  if (!peer) return undefined;
  return { direction: verb === 'Received' ? 'received' : 'sent', peer: peer.trim() };
}

function wordsOf(line: string, from: number): Word[] {
  return [...line.slice(from).matchAll(/\S+/g)].map(({ 0: text, index }) => ({
    text,
    index: from + index,
    afterGap: index > 0 && /\t|\s\s/.test(line.slice(from + index - 2, from + index)),
  }));
}

/** The ASCII column may itself look like hex, so it is known by what it spells. */
function withoutAscii(words: Word[]): Word[] {
  const firstOther = words.findIndex(({ text }) => !isHex(text));
  const hexWords = firstOther < 0 ? words.length : firstOther;
  if (hexWords > 2 * MOST_BYTES_IN_A_LINE) return words;
  const bytesOf = (count: number): Buffer => Buffer.from(joined(words.slice(0, count)), 'hex');

  for (let count = Math.min(hexWords, words.length - 1); count > 0; count--) {
    if (firstOther < 0 && !words[count]!.afterGap) continue;
    const column = joined(words.slice(count)).replaceAll('·', '.');
    const spelt = spell(bytesOf(count));
    if (column === spelt || column === `|${spelt}|`) return words.slice(0, count);
  }

  // Someone has edited the bytes or the column. A column of about the right width is still one.
  const count = words.findLastIndex(({ afterGap }, at) => afterGap && at <= firstOther);
  if (count < 0) return words;
  const bytes = bytesOf(count);
  const width = joined(words.slice(count)).length;
  const fits = width >= spell(bytes).length - 1 && width <= bytes.length + COLUMN_EXTRAS;
  return fits ? words.slice(0, count) : words;
}

const joined = (words: Word[]): string => words.map(({ text }) => text).join('');

/** As an ASCII column shows the bytes, less its spaces. */
function spell(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[^ -~]/g, '.')
    .replaceAll(' ', '');
}
