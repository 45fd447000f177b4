import type { MibNode } from '../tree';
import { labelAt, type NameTable, type TreeIndex } from './tree-index';

/** Hashing all names costs about as much as this many searches of their list. */
const SEARCHES_BEFORE_HASHING = 32;

/** A table of names as a map. Finding one name makes one node, and not all of them. */
export class NameMap implements ReadonlyMap<string, MibNode> {
  #names: string[] | undefined;
  #positions: Map<string, number> | undefined;
  #searches = 0;

  constructor(
    private readonly table: NameTable,
    private readonly index: TreeIndex,
    private readonly nodeAt: (number: number) => MibNode,
  ) {}

  get size(): number {
    return this.table.nodes.length;
  }

  get(name: string): MibNode | undefined {
    const position = this.#positionOf(name);
    return position < 0 ? undefined : this.nodeAt(this.table.nodes[position]!);
  }

  has(name: string): boolean {
    return this.#positionOf(name) >= 0;
  }

  keys(): MapIterator<string> {
    return this.#list().values();
  }

  values(): MapIterator<MibNode> {
    return Array.from(this.table.nodes, this.nodeAt).values();
  }

  entries(): MapIterator<[string, MibNode]> {
    return this.#list()
      .map((name, at): [string, MibNode] => [name, this.nodeAt(this.table.nodes[at]!)])
      .values();
  }

  [Symbol.iterator](): MapIterator<[string, MibNode]> {
    return this.entries();
  }

  forEach(visit: (node: MibNode, name: string, map: this) => void): void {
    for (const [name, node] of this) visit(node, name, this);
  }

  #positionOf(name: string): number {
    if (!this.#positions) {
      if (++this.#searches <= SEARCHES_BEFORE_HASHING) return this.#search(name);
      const positions = new Map<string, number>();
      this.#list().forEach((each, position) => positions.set(each, position));
      this.#positions = positions;
    }
    return this.#positions.get(name) ?? -1;
  }

  /** Compares in place, since making a string of each name would be most of a command's time. */
  #search(name: string): number {
    const { nodes, aliases } = this.table;
    const { labels, labelStarts } = this.index;
    for (const [position, alias] of aliases) if (alias === name) return position;
    for (let position = 0; position < nodes.length; position++) {
      const node = nodes[position]!;
      const start = labelStarts[node]!;
      if (labelStarts[node + 1]! - start !== name.length) continue;
      if (labels.startsWith(name, start) && !aliases.has(position)) return position;
    }
    return -1;
  }

  #list(): string[] {
    if (this.#names) return this.#names;
    const names: string[] = [];
    this.table.nodes.forEach((number) => names.push(labelAt(this.index, number)));
    for (const [at, alias] of this.table.aliases) names[at] = alias;
    return (this.#names = names);
  }
}
