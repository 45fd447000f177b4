import type { MibNode } from '../tree';
import type { NameTable } from './tree-index';

/** A table of names as a map. Finding one name makes one node, and not all of them. */
export class NameMap implements ReadonlyMap<string, MibNode> {
  #names: string[] | undefined;

  constructor(
    private readonly table: NameTable,
    private readonly labels: readonly string[],
    private readonly nodeAt: (number: number) => MibNode,
  ) {}

  get size(): number {
    return this.table.nodes.length;
  }

  get(name: string): MibNode | undefined {
    const number = this.table.nodes[this.#list().indexOf(name)];
    return number === undefined ? undefined : this.nodeAt(number);
  }

  has(name: string): boolean {
    return this.#list().includes(name);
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

  #list(): string[] {
    if (this.#names) return this.#names;
    const names: string[] = [];
    this.table.nodes.forEach((number) => names.push(this.labels[number]!));
    for (const [at, alias] of this.table.aliases) names[at] = alias;
    return (this.#names = names);
  }
}
