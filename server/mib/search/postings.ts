import { copyOf } from '../parse/copy';
import { TextList } from './text-list';

const BLOCK = 1 << 16;
/** Numbers take seven bits a byte, and this bit says that another byte follows. */
const MORE = 0x80;

/** Words, each with the numbers of the nodes that have it. */
export class Postings {
  constructor(
    readonly words: TextList,
    /** Word `n` has the bytes from `starts[n]` up to `starts[n + 1]`. */
    private readonly starts: Int32Array,
    /** From each of a word's nodes to the next, which mostly takes one byte. */
    private readonly gaps: Uint8Array,
  ) {}

  forEachNode(word: number, visit: (node: number) => void): void {
    const { gaps, starts } = this;
    for (let at = starts[word]!, node = 0, shift = 0; at < starts[word + 1]!; at++) {
      node += (gaps[at]! & ~MORE) << shift;
      shift = gaps[at]! & MORE ? shift + 7 : 0;
      if (shift === 0) visit(node);
    }
  }
}

/** Gathers postings in typed arrays. A list for each word would weigh several times as much. */
export class PostingsBuilder {
  private readonly numbers = new Map<string, number>();
  private readonly sizes: number[] = [];
  private readonly lastNodes: number[] = [];
  /** Each node's number and then its words' numbers, doubled, with a node's made odd. */
  private readonly blocks: Uint8Array[] = [];
  private length = 0;

  /** Nodes come in rising order. */
  add(node: number, words: readonly string[]): void {
    if (words.length > 0) writeNumber(2 * node + 1, this.push);
    for (const word of words) {
      let number = this.numbers.get(word);
      if (number === undefined) {
        number = this.sizes.push(0) - 1;
        this.numbers.set(copyOf(word), number);
      } else if (this.lastNodes[number] === node) continue;
      this.sizes[number]! += sizeOf(node - (this.lastNodes[number] ?? 0));
      this.lastNodes[number] = node;
      writeNumber(2 * number, this.push);
    }
  }

  finish(): Postings {
    const starts = new Int32Array(this.sizes.length + 1);
    this.sizes.forEach((size, word) => (starts[word + 1] = starts[word]! + size));
    const gaps = new Uint8Array(starts.at(-1)!);
    const next = starts.slice();
    const lastNodes = new Int32Array(this.sizes.length);
    let word = 0;
    const append = (byte: number): void => void (gaps[next[word]!++] = byte);
    for (let at = 0, node = 0, entry = 0, shift = 0; at < this.length; at++) {
      const byte = this.blocks[Math.floor(at / BLOCK)]![at % BLOCK]!;
      entry += (byte & ~MORE) << shift;
      shift += 7;
      if (byte & MORE) continue;
      if (entry % 2 === 1) node = entry >> 1;
      else {
        word = entry >> 1;
        writeNumber(node - lastNodes[word]!, append);
        lastNodes[word] = node;
      }
      entry = shift = 0;
    }
    return new Postings(new TextList([...this.numbers.keys()]), starts, gaps);
  }

  private readonly push = (byte: number): void => {
    if (this.length % BLOCK === 0) this.blocks.push(new Uint8Array(BLOCK));
    this.blocks[this.blocks.length - 1]![this.length++ % BLOCK] = byte;
  };
}

function writeNumber(number: number, write: (byte: number) => void): void {
  let rest = number;
  for (; rest >= MORE; rest >>= 7) write((rest & 0x7f) | MORE);
  write(rest);
}

function sizeOf(number: number): number {
  return Math.ceil((32 - Math.clz32(number | 1)) / 7);
}
