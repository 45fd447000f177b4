/** Texts as one string, each with a signature by which a search passes over most of them. */
export class TextList {
  private readonly original: string;
  private readonly joined: string;
  private readonly starts: Int32Array;
  /** For each text, 64 bits: one is set for each pair of neighbouring letters in it. */
  private readonly signatures: Int32Array;

  constructor(texts: readonly string[]) {
    this.original = `${texts.join('\n')}\n`;
    this.joined = this.original.toLowerCase();
    this.starts = new Int32Array(texts.length + 1);
    this.signatures = new Int32Array(2 * texts.length);
    for (let at = 0; at < texts.length; at++) {
      this.starts[at + 1] = this.joined.indexOf('\n', this.starts[at]) + 1;
      sign(this.signatures, 2 * at, this.joined, this.starts[at]!, this.starts[at + 1]! - 1);
    }
  }

  lengthOf(text: number): number {
    return this.starts[text + 1]! - this.starts[text]! - 1;
  }

  hasCapitalAt(text: number, offset: number): boolean {
    const at = this.starts[text]! + offset;
    return this.original.charCodeAt(at) !== this.joined.charCodeAt(at);
  }

  /** Calls `found` for each text that starts with `part`. It is much quicker than `scan`. */
  scanStarts(part: string, found: (text: number, length: number) => void): void {
    const { joined, starts } = this;
    const first = part.charCodeAt(0);
    for (let text = 0; text < starts.length - 1; text++) {
      const start = starts[text]!;
      if (joined.charCodeAt(start) !== first || !joined.startsWith(part, start)) continue;
      found(text, this.lengthOf(text));
    }
  }

  /**
   * Calls `found` once for each text that holds `part`, with where it first does. It passes over
   * the texts that are 0 in `among`.
   */
  scan(
    part: string,
    found: (text: number, offset: number, length: number) => void,
    among?: Uint8Array,
  ): void {
    const { joined, starts, signatures } = this;
    const wanted = new Int32Array(2);
    sign(wanted, 0, part, 0, part.length);
    const [low = 0, high = 0] = wanted;
    const first = part.charCodeAt(0);
    for (let text = 0; text < starts.length - 1; text++) {
      if (among?.[text] === 0) continue;
      if ((low & ~signatures[2 * text]!) | (high & ~signatures[2 * text + 1]!)) continue;
      const start = starts[text]!;
      const end = starts[text + 1]! - 1;
      for (let at = start; at + part.length <= end; at++) {
        if (joined.charCodeAt(at) !== first || !joined.startsWith(part, at)) continue;
        found(text, at - start, end - start);
        break;
      }
    }
  }
}

function sign(bits: Int32Array, place: number, text: string, start: number, end: number): void {
  for (let at = start + 1; at < end; at++) {
    const bit = Math.imul(text.charCodeAt(at - 1) * 251 + text.charCodeAt(at), 0x9e3779b1) >>> 26;
    bits[place + (bit >> 5)]! |= 1 << (bit & 31);
  }
}
