import type { MibNode } from '../tree';
import type { NameTable } from './tree-index';

/** Hashing all names costs about as much as this many searches of their list. */
const SEARCHES_BEFORE_HASHING = 32;

/** A table of names as a map. Finding one name makes one node, and not all of them. */
export class NameMap implements ReadonlyMap<string, MibNode> {
  #names: string[] | undefined;
  #positions: Map<string, number> | undefined;
  #searches = 0;

  constructor(
    private readonly table: NameTable,
    private readonly labels: readonly string[],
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
      if (++this.#searches <= SEARCHES_BEFORE_HASHING) return this.#list().indexOf(name);
      const positions = new Map<string, number>();
      this.#list().forEach((each, position) => positions.set(each, position));
      this.#positions = positions;
    }
    return this.#positions.get(name) ?? -1;
  }

  #list(): string[] {
    if (this.#names) return this.#names;
    const names: string[] = [];
    this.table.nodes.forEach((number) => names.push(this.labels[number]!));
    for (const [at, alias] of this.table.aliases) names[at] = alias;
    return (this.#names = names);
  }
}
