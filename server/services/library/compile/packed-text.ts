import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** A text is deflated in blocks, each after its length, so that one description is cheap to read. */
export const BLOCK_BYTES = 32 * 1024;
const LENGTH_BYTES = 2;

export function packText(text: Buffer): Uint8Array {
  const parts: Buffer[] = [];
  for (let start = 0; start < text.length; start += BLOCK_BYTES) {
    const block = deflateRawSync(text.subarray(start, start + BLOCK_BYTES), { level: 4 });
    parts.push(Buffer.of(block.length >> 8, block.length & 0xff), block);
  }
  return new Uint8Array(Buffer.concat(parts));
}

/** The blocks from `first` to `last`, or all of them. */
export function unpackText(packed: Uint8Array, first = 0, last = Infinity): string {
  let text = '';
  for (let at = 0, number = 0; at < packed.length && number <= last; number++) {
    const start = at + LENGTH_BYTES;
    at = start + (packed[at]! << 8) + packed[at + 1]!;
    if (number < first) continue;
    const options = { chunkSize: BLOCK_BYTES + 1 };
    text += inflateRawSync(packed.subarray(start, at), options).toString('latin1');
  }
  return text;
}
