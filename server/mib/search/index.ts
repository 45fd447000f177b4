import type { Mib, MibNode } from '../tree';
import { PostingsBuilder, type Postings } from './postings';
import { TextList } from './text-list';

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

  function* collect(wordsOf: (node: MibNode) => string[]): Generator<SearchIndex, Postings> {
    const postings = new PostingsBuilder();
    for (const [number, node] of nodes.entries()) {
      if (number % NODES_PER_STEP === 0) yield index;
      postings.add(number, wordsOf(node));
    }
    return postings.finish();
  }

  index.labels = yield* collect((node) => node.syntax?.namedNumbers.map(({ name }) => name) ?? []);
  index.descriptions = yield* collect((node) => wordsIn(node.description ?? ''));
  yield index;
}

export function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
