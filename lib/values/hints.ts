import { encodeUtf8, fromUnsigned, MOST_OCTETS, parseHex, toHex, toUnsigned } from './octets';

/** One octet-format specification of a DISPLAY-HINT (RFC 2579 §3.1). */
export interface OctetFormat {
  /** The next octet says how many times to apply it. */
  repeated: boolean;
  length: number;
  format: 'x' | 'd' | 'o' | 'a' | 't';
  separator: string;
  terminator: string;
}

/** The formats of a hint for octets, or undefined if it is malformed. */
export function parseOctetHint(hint: string): OctetFormat[] | undefined {
  const formats: OctetFormat[] = [];
  const endsPunctuation = (at: number): boolean => at >= hint.length || isStart(hint[at]!);
  for (let at = 0; at < hint.length;) {
    const repeated = hint[at] === '*';
    if (repeated) at++;
    const digits = at;
    let length = 0;
    for (; at < hint.length && isDigit(hint[at]!); at++) length = length * 10 + Number(hint[at]);
    if (at === digits) return undefined;
    const format = hint[at++];
    if (!isFormat(format)) return undefined;
    const separator = endsPunctuation(at) ? '' : hint[at++]!;
    const terminator = endsPunctuation(at) ? '' : hint[at++]!;
    formats.push({ repeated, length, format, separator, terminator });
  }
  // The last format takes all that remains, so it must make progress.
  return formats.at(-1)?.length ? formats : undefined;
}

const isDigit = (character: string): boolean => character >= '0' && character <= '9';
const isStart = (character: string): boolean => character === '*' || isDigit(character);

function isFormat(text: string | undefined): text is OctetFormat['format'] {
  return text === 'a' || text === 't' || text === 'x' || text === 'd' || text === 'o';
}

/**
 * Lays octets out by a hint. `render` turns one field into text, or refuses it. The RFC omits a
 * separator just before a terminator; Net-SNMP always writes it.
 */
export function applyOctetHint(
  formats: readonly OctetFormat[],
  octets: Uint8Array,
  render: (field: Uint8Array, format: OctetFormat) => string | undefined,
  separate: 'always' | 'between' = 'between',
): string | undefined {
  let text = '';
  for (let at = 0, step = 0; at < octets.length; step++) {
    const format = formats[Math.min(step, formats.length - 1)]!;
    let count = format.repeated ? octets[at++]! : 1;
    for (; count > 0 && at < octets.length; count--) {
      const keepsWhole = separate === 'between' && format === formats.at(-1);
      const end = keepsWhole ? fieldEnd(octets, at, format) : at + format.length;
      const field = render(octets.subarray(at, end), format);
      at = end;
      if (field === undefined) return undefined;
      text += field;
      const terminated = separate === 'between' && count === 1 && format.terminator !== '';
      if (at < octets.length && !terminated) text += format.separator;
    }
    if (at < octets.length) text += format.terminator;
  }
  return text;
}

/** Where a `t` field runs straight into another, no character is cut between them. */
function fieldEnd(
  octets: Uint8Array,
  at: number,
  { format, length, separator }: OctetFormat,
): number {
  const continues = (place: number): boolean => ((octets[place] ?? 0) & 0xc0) === 0x80;
  let end = at + length;
  if (format !== 't' || separator !== '') return end;
  while (end > at && continues(end)) end--;
  if (end > at) return end;
  // The field is shorter than its one character.
  end += length;
  while (continues(end)) end++;
  return end;
}

/** Octets by a hint. Undefined if the hint is malformed, or `readText` refuses a field. */
export function formatHinted(
  hint: string,
  octets: Uint8Array,
  readText: (field: Uint8Array, format: 'a' | 't') => string | undefined,
): string | undefined {
  const formats = parseOctetHint(hint);
  return (
    formats &&
    applyOctetHint(formats, octets, (field, { format }) => {
      if (format === 'x') return toHex(field, '');
      if (format === 'a' || format === 't') return readText(field, format);
      return field.length === 0 ? '' : toUnsigned(field).toString(format === 'd' ? 10 : 8);
    })
  );
}

/** Whether a hint says no more than that the octets are text. */
export function isTextHint(hint: string): boolean {
  return /^\d+[at]$/.test(hint);
}

/** The octets that a hint would show as this text, or undefined if there are none. */
export function parseHinted(
  hint: string,
  text: string,
  encodeText = encodeUtf8,
): Uint8Array | undefined {
  const formats = parseOctetHint(hint);
  if (!formats) return undefined;
  const reader = new HintedText(encodeText(text));
  const octets: number[] = [];
  for (let step = 0; !reader.isDone; step++) {
    const isLast = step >= formats.length - 1;
    const format = formats[Math.min(step, formats.length - 1)]!;
    const fields = reader.read(format, isLast);
    if (!fields) return undefined;
    if (format.repeated) octets.push(fields.length);
    for (const field of fields) for (const octet of field) octets.push(octet);
  }
  return Uint8Array.from(octets);
}

const DIGITS = { x: /[\da-f]/i, d: /\d/, o: /[0-7]/ } as const;
const MOST_REPEATS = 255;

/** Reads encoded text, since a hint counts octets and not characters. */
class HintedText {
  private at = 0;

  constructor(private readonly text: Uint8Array) {}

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  /** One application of a format: its fields, and the punctuation after them. */
  read(format: OctetFormat, isLast: boolean): Uint8Array[] | undefined {
    const { repeated, separator, terminator } = format;
    if (repeated && this.skip(terminator)) return [];
    const fields: Uint8Array[] = [];
    while (fields.length < MOST_REPEATS) {
      const field = this.field(format, isLast);
      if (!field) return undefined;
      fields.push(field);
      if (this.isDone || this.skip(terminator)) return fields;
      if (separator !== '' && !this.skip(separator)) return undefined;
      if (!repeated || this.isDone || this.skip(terminator)) return fields;
    }
    return undefined;
  }

  private field(spec: OctetFormat, isLast: boolean): Uint8Array | undefined {
    const { format, length, separator } = spec;
    if (length === 0) return new Uint8Array();
    const start = this.at;
    if (format === 'a' || format === 't') {
      this.at = isLast ? fieldEnd(this.text, start, spec) : start + length;
      return this.text.subarray(start, this.at);
    }
    let digits = '';
    while (!this.isDone && (format !== 'x' || digits.length < 2 * length)) {
      const character = String.fromCharCode(this.text[this.at]!);
      if (!DIGITS[format].test(character)) break;
      digits += character;
      this.at++;
    }
    if (digits === '') return undefined;
    // A hint such as 32x gives the most octets that there may be, not the width of a number.
    const isOpen = format === 'x' && this.isDone && (length > 4 || (isLast && separator === ''));
    if (isOpen) return parseHex(digits.length % 2 === 1 ? `0${digits}` : digits);
    if (length > MOST_OCTETS) return undefined;
    return fromUnsigned(BigInt(format === 'd' ? digits : `0${format}${digits}`), length);
  }

  private skip(punctuation: string): boolean {
    const found = punctuation !== '' && this.text[this.at] === punctuation.charCodeAt(0);
    if (found) this.at++;
    return found;
  }
}
