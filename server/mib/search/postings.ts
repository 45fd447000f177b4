import { TextList } from './text-list';

const BLOCK = 1 << 16;

/** Words, each with the numbers of the nodes that have it. */
export interface Postings {
  words: TextList;
  /** Word `n` has the nodes from `starts[n]` up to `starts[n + 1]`. */
  starts: Int32Array;
  nodes: Int32Array;
}

/** Gathers postings in typed arrays. A list for each word would weigh several times as much. */
export class PostingsBuilder {
  private readonly numbers = new Map<string, number>();
  private readonly counts: number[] = [];
  private readonly lastNodes: number[] = [];
  /** Each node's words in turn. A negative entry is the complement of the next node's number. */
  private readonly blocks: Int32Array[] = [];
  private length = 0;

  add(node: number, words: readonly string[]): void {
    if (words.length > 0) this.push(~node);
    for (const word of words) {
      let number = this.numbers.get(word);
      if (number === undefined) {
        number = this.counts.push(0) - 1;
        // A slice of a string keeps the whole alive, so a new word is copied.
        this.numbers.set(Buffer.from(word).toString(), number);
      } else if (this.lastNodes[number] === node) continue;
      this.lastNodes[number] = node;
      this.counts[number]!++;
      this.push(number);
    }
  }

  finish(): Postings {
    const starts = new Int32Array(this.counts.length + 1);
    this.counts.forEach((count, word) => (starts[word + 1] = starts[word]! + count));
    const nodes = new Int32Array(starts.at(-1)!);
    const next = starts.slice();
    for (let at = 0, node = 0; at < this.length; at++) {
      const entry = this.blocks[Math.floor(at / BLOCK)]![at % BLOCK]!;
      if (entry < 0) node = ~entry;
      else nodes[next[entry]!++] = node;
    }
    return { words: new TextList([...this.numbers.keys()]), starts, nodes };
  }

  private push(entry: number): void {
    if (this.length % BLOCK === 0) this.blocks.push(new Int32Array(BLOCK));
    this.blocks[this.blocks.length - 1]![this.length++ % BLOCK] = entry;
  }
}
