/** Texts in small letters, each with a signature by which a search passes over most of them. */
export class TextList {
  /** All run together. V8 reads these several times as fast as a string's characters. */
  private readonly codes: Uint16Array;
  /** A bit for each code. */
  private readonly capitals: Uint8Array;
  private readonly starts: Int32Array;
  /** For each text, 64 bits: one is set for each pair of neighbouring letters in it. */
  private readonly signatures: Int32Array;

  constructor(texts: readonly string[]) {
    const original = `${texts.join('\n')}\n`;
    const small = original.toLowerCase();
    this.codes = codesOf(small);
    this.capitals = new Uint8Array((small.length >> 3) + 1);
    for (let at = 0; at < small.length; at++) {
      if (original.charCodeAt(at) !== this.codes[at]) this.capitals[at >> 3]! |= 1 << (at & 7);
    }
    this.starts = new Int32Array(texts.length + 1);
    this.signatures = new Int32Array(2 * texts.length);
    for (let at = 0; at < texts.length; at++) {
      this.starts[at + 1] = small.indexOf('\n', this.starts[at]) + 1;
      sign(this.signatures, 2 * at, this.codes, this.starts[at]!, this.starts[at + 1]! - 1);
    }
  }

  lengthOf(text: number): number {
    return this.starts[text + 1]! - this.starts[text]! - 1;
  }

  hasCapitalAt(text: number, offset: number): boolean {
    const at = this.starts[text]! + offset;
    return (this.capitals[at >> 3]! & (1 << (at & 7))) !== 0;
  }

  /** Calls `found` for each text that starts with `part`. It is much quicker than `scan`. */
  scanStarts(part: string, found: (text: number, length: number) => void): void {
    const { codes, starts } = this;
    const wanted = codesOf(part);
    for (let text = 0; text < starts.length - 1; text++) {
      if (isAt(codes, starts[text]!, wanted)) found(text, this.lengthOf(text));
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
    const { codes, starts, signatures } = this;
    const wanted = codesOf(part);
    const signature = new Int32Array(2);
    sign(signature, 0, wanted, 0, wanted.length);
    const low = signature[0]!;
    const high = signature[1]!;
    const first = wanted[0];
    for (let text = 0; text < starts.length - 1; text++) {
      if (among?.[text] === 0) continue;
      if ((low & ~signatures[2 * text]!) | (high & ~signatures[2 * text + 1]!)) continue;
      const start = starts[text]!;
      const end = starts[text + 1]! - 1;
      for (let at = start, last = end - wanted.length; at <= last; at++) {
        if (codes[at] !== first || !isAt(codes, at, wanted)) continue;
        found(text, at - start, end - start);
        break;
      }
    }
  }
}

function codesOf(text: string): Uint16Array {
  const codes = new Uint16Array(text.length);
  for (let at = 0; at < text.length; at++) codes[at] = text.charCodeAt(at);
  return codes;
}

/** The line feed after each text ends a comparison, since no word holds one. */
function isAt(codes: Uint16Array, start: number, word: Uint16Array): boolean {
  for (let at = 0; at < word.length; at++) if (codes[start + at] !== word[at]) return false;
  return true;
}

function sign(
  bits: Int32Array,
  place: number,
  codes: Uint16Array,
  start: number,
  end: number,
): void {
  for (let at = start + 1; at < end; at++) {
    const bit = Math.imul(codes[at - 1]! * 251 + codes[at]!, 0x9e3779b1) >>> 26;
    bits[place + (bit >> 5)]! |= 1 << (bit & 31);
  }
}
