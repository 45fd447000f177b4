import type { NameList } from '../name-map';
import type { MibNode } from '../tree';
import type { IndexedTree } from './indexed-node';
import { labelAt, type NameRange } from './tree-index';

/** A list of names in an index. Finding one name makes one node, and not all of them. */
export class IndexedNames implements NameList<MibNode> {
  readonly length: number;
  readonly #start: number;
  readonly #tree: IndexedTree;

  constructor([start, end]: NameRange, tree: IndexedTree) {
    this.length = end - start;
    this.#start = start;
    this.#tree = tree;
  }

  nameAt(position: number): string {
    const { index } = this.#tree;
    const at = this.#start + position;
    return index.nameTable.aliases.get(at) ?? labelAt(index, index.nameTable.nodes[at]!);
  }

  nodeAt(position: number): MibNode {
    return this.#tree.nodeAt(this.#tree.index.nameTable.nodes[this.#start + position]!);
  }

  /** Compares in place, since making a string of each name would be most of a command's time. */
  indexOf(name: string): number {
    const { labels, labelStarts, nameTable } = this.#tree.index;
    const { nodes, aliases } = nameTable;
    const start = this.#start;
    let end = start + this.length;
    aliases.forEach((alias, at) => {
      if (alias === name && at >= start && at < end) end = at;
    });
    for (let at = start; at < end; at++) {
      const node = nodes[at]!;
      const from = labelStarts[node]!;
      if (labelStarts[node + 1]! - from !== name.length) continue;
      if (labels.startsWith(name, from) && !aliases.has(at)) return at - start;
    }
    return end - start < this.length ? end - start : -1;
  }
}
