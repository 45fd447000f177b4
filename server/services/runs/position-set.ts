/** A growing set of row positions, a bit each, so that millions of matches weigh under a megabyte. */
export class PositionSet {
  private words = new Uint32Array(64);
  private count = 0;

  get size(): number {
    return this.count;
  }

  /** Each position is added at most once. */
  add(position: number): void {
    const index = position >>> 5;
    if (index >= this.words.length) {
      const grown = new Uint32Array(2 * index);
      grown.set(this.words);
      this.words = grown;
    }
    this.words[index]! |= 1 << (position & 31);
    this.count++;
  }

  /** How many of the positions are below this one. */
  countBelow(position: number): number {
    if (position >= this.words.length * 32) return this.count;
    const last = position >>> 5;
    let count = countBits(this.words[last]! & ~(-1 << (position & 31)));
    for (let index = 0; index < last; index++) count += countBits(this.words[index]!);
    return count;
  }

  /** As `Array.slice` would give, of the positions in order. */
  slice(start: number, end: number): number[] {
    const positions: number[] = [];
    const last = Math.min(end, this.count);
    for (let index = 0, rank = 0; start < last && rank < last; index++) {
      const word = this.words[index]!;
      const bits = countBits(word);
      if (bits === 0 || rank + bits <= start) {
        rank += bits;
        continue;
      }
      for (let bit = 0; bit < 32 && rank < last; bit++) {
        if (word & (1 << bit) && rank++ >= start) positions.push(index * 32 + bit);
      }
    }
    return positions;
  }
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
