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
      const field = render(octets.subarray(at, (at += format.length)), format);
      if (field === undefined) return undefined;
      text += field;
      const terminated = separate === 'between' && count === 1 && format.terminator !== '';
      if (at < octets.length && !terminated) text += format.separator;
    }
    if (at < octets.length) text += format.terminator;
  }
  return text;
}

/** An integer by its hint: `x`, `o`, `b`, or `d-2` for two implied decimal places. */
export function applyIntegerHint(hint: string, value: number | bigint): string {
  const sign = value < 0 ? '-' : '';
  const magnitude = value < 0 ? -value : value;
  if (hint === 'x') return `${sign}0x${magnitude.toString(16)}`;
  if (hint === 'o') return `${sign}0o${magnitude.toString(8)}`;
  if (hint === 'b') return `${sign}0b${magnitude.toString(2)}`;
  const places = Number(/^d-(\d\d?)$/.exec(hint)?.[1] ?? 0);
  if (places === 0) return String(value);
  const digits = String(magnitude).padStart(places + 1, '0');
  return `${sign}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
