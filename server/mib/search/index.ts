import type { IndexedMib } from '../cache/indexed-mib';
import { labelAt } from '../cache/tree-index';
import type { MibNode } from '../tree';
import { PostingsBuilder, type Postings } from './postings';
import { TextList } from './text-list';

/** Its entries are the named nodes. It holds none of them, since a large tree makes few. */
export interface SearchIndex {
  /** For each entry, its node's number in the tree. */
  nodes: Uint32Array;
  names: TextList;
  isOutdated: Uint8Array;
  labels?: Postings;
  descriptions?: Postings;
}

const NODES_PER_STEP = 100;

/** Builds the index in small steps, and gives it as it stands after each. Names come first. */
export function* buildIndex(mib: IndexedMib): Generator<SearchIndex> {
  const nodes = namedNodes(mib);
  const index: SearchIndex = {
    nodes,
    names: new TextList(Array.from(nodes, (number) => labelAt(mib.index, number))),
    isOutdated: new Uint8Array(nodes.length),
  };

  function* visit(each: (node: MibNode, entry: number) => void): Generator<SearchIndex> {
    for (let entry = 0; entry < nodes.length; entry++) {
      if (entry % NODES_PER_STEP === 0) yield index;
      each(mib.peek(nodes[entry]!), entry);
    }
  }

  function* collect(wordsOf: (node: MibNode) => string[]): Generator<SearchIndex, Postings> {
    const postings = new PostingsBuilder();
    yield* visit((node, entry) => postings.add(entry, wordsOf(node)));
    return postings.finish();
  }

  yield* visit(({ status }, entry) => {
    index.isOutdated[entry] = Number(status === 'obsolete' || status === 'deprecated');
  });
  index.labels = yield* collect((node) => node.syntax?.namedNumbers.map(({ name }) => name) ?? []);
  index.descriptions = yield* collect((node) => wordsIn(node.description ?? ''));
  yield index;
}

/** In the order of their modules, so that each module's source is read once. */
function namedNodes({ roots, index }: IndexedMib): Uint32Array {
  const numbers = [...roots.keys()];
  const { nodes, aliases } = index.nameTable;
  index.modules.forEach(({ symbols: [start, end] }, module) => {
    for (let at = start; at < end; at++) {
      if (index.owners[nodes[at]!] === module && !aliases.has(at)) numbers.push(nodes[at]!);
    }
  });
  return Uint32Array.from(numbers);
}

export function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
