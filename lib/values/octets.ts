/** No value is longer (RFC 2578 §7.1.2). */
export const MOST_OCTETS = 65_535;

const PAIRS: readonly string[] = Array.from({ length: 256 }, (_, octet) =>
  octet.toString(16).padStart(2, '0'),
);

/** Lower-case pairs of hex digits. */
export function toHex(octets: ArrayLike<number>, separator: string): string {
  let text = '';
  for (let at = 0; at < octets.length; at++) {
    text += at === 0 ? PAIRS[octets[at]!] : separator + PAIRS[octets[at]!];
  }
  return text;
}

/** Hex as it is pasted: bare, after 0x, or parted by spaces, colons, dashes or dots. */
export function parseHex(text: string): Uint8Array | undefined {
  const groups = text
    .replace(/^\s*(?:Hex-STRING:|'(?=.*'H\s*$))|'H\s*$/gi, '')
    .split(/[\s:,.-]+/)
    .filter(Boolean)
    .map((group) => group.replace(/^0x(?=.)/i, ''));
  // Net-SNMP prints a byte below 16 as one digit.
  const pairs = groups.map((group) => (groups.length > 1 ? group.padStart(2, '0') : group));
  if (pairs.some((group) => group.length % 2 === 1 || /[^\da-f]/i.test(group))) return undefined;
  return Uint8Array.from(pairs.join('').match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function sameOctets(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  return a.length === b.length && Array.from(a).every((octet, at) => octet === b[at]);
}

/** Big-endian. */
export function toUnsigned(octets: Uint8Array): number | bigint {
  if (octets.length > 6) return BigInt(`0x${toHex(octets, '')}`);
  let value = 0;
  for (const octet of octets) value = value * 256 + octet;
  return value;
}

/** Big-endian, or undefined if the value needs more octets. */
export function fromUnsigned(value: bigint, length: number): Uint8Array | undefined {
  const octets = new Uint8Array(length);
  let rest = value;
  for (let at = length - 1; at >= 0 && rest > 0n; at--, rest >>= 8n) {
    octets[at] = Number(rest & 255n);
  }
  return rest === 0n ? octets : undefined;
}
