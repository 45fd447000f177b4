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

/** The same memory, with Buffer's methods. */
export function asBuffer(octets: Uint8Array): Buffer {
  return Buffer.isBuffer(octets)
    ? octets
    : Buffer.from(octets.buffer, octets.byteOffset, octets.length);
}

/** Big-endian. */
export function toUnsigned(octets: Uint8Array): number | bigint {
  if (octets.length > 6) return BigInt(`0x${toHex(octets, '')}`);
  let value = 0;
  for (const octet of octets) value = value * 256 + octet;
  return value;
}

/** The positions of the set bits. RFC 3417 §8: bit 0 is the highest of the first octet. */
export function setBits(octets: Uint8Array): number[] {
  const positions: number[] = [];
  octets.forEach((octet, at) => {
    for (let bit = 0; bit < 8; bit++) if (octet & (0x80 >> bit)) positions.push(at * 8 + bit);
  });
  return positions;
}
