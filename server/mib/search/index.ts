import type { Mib, MibNode } from '../tree';

/** Texts as one string, so that finding a part of any of them is one fast scan. */
export class TextList {
  private readonly original: string;
  private readonly joined: string;
  private readonly starts: Int32Array;

  constructor(texts: readonly string[]) {
    this.original = `${texts.join('\n')}\n`;
    this.joined = this.original.toLowerCase();
    this.starts = new Int32Array(texts.length + 1);
    for (let at = 0; at < texts.length; at++) {
      this.starts[at + 1] = this.joined.indexOf('\n', this.starts[at]) + 1;
    }
  }

  lengthOf(text: number): number {
    return this.starts[text + 1]! - this.starts[text]! - 1;
  }

  hasCapitalAt(text: number, offset: number): boolean {
    const at = this.starts[text]! + offset;
    return this.original.charCodeAt(at) !== this.joined.charCodeAt(at);
  }

  /** Calls `found` once for each text that holds `part`, with where it first does. */
  scan(part: string, found: (text: number, offset: number, length: number) => void): void {
    const { joined, starts } = this;
    let text = 0;
    for (let at = joined.indexOf(part); at >= 0; at = joined.indexOf(part, starts[text + 1])) {
      while (starts[text + 1]! <= at) text++;
      found(text, at - starts[text]!, this.lengthOf(text));
    }
  }
}

/** Words, each with the numbers of the nodes that have it. */
export interface Postings {
  words: TextList;
  nodes: Int32Array[];
}

export interface SearchIndex {
  nodes: MibNode[];
  names: TextList;
  /** Kept apart from the nodes, since ranking may go through all of them. */
  isOutdated: Uint8Array;
  labels?: Postings;
  descriptions?: Postings;
}

const NODES_PER_STEP = 100;

/** Builds the index in small steps, and gives it as it stands after each. Names come first. */
export function* buildIndex(mib: Mib): Generator<SearchIndex> {
  // In the order of their modules, so that each module's source is read once.
  const nodes = [...mib.roots];
  for (const module of mib.modules.values()) {
    for (const [name, node] of module.symbols) {
      if (node.module === module.name && node.name === name) nodes.push(node);
    }
  }
  const isOutdated = new Uint8Array(
    nodes.map(({ status }) => Number(status === 'obsolete' || status === 'deprecated')),
  );
  const index: SearchIndex = {
    nodes,
    names: new TextList(nodes.map(({ name }) => name)),
    isOutdated,
  };

  function* collect(
    wordsOf: (node: MibNode) => Iterable<string>,
  ): Generator<SearchIndex, Postings> {
    const lists = new Map<string, number[]>();
    for (const [number, node] of nodes.entries()) {
      if (number % NODES_PER_STEP === 0) yield index;
      for (const word of wordsOf(node)) {
        const list = lists.get(word);
        // A slice of a string keeps the whole alive, so a new word is copied.
        if (!list) lists.set(Buffer.from(word).toString(), [number]);
        else if (list.at(-1) !== number) list.push(number);
      }
    }
    const packed = Array.from(lists.values(), (list) => Int32Array.from(list));
    return { words: new TextList([...lists.keys()]), nodes: packed };
  }

  index.labels = yield* collect((node) => node.syntax?.namedNumbers.map(({ name }) => name) ?? []);
  index.descriptions = yield* collect((node) => wordsIn(node.description ?? ''));
  yield index;
}

export function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
