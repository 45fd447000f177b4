import type { Diagnostic } from '../diagnostics';
import type { Mib, MibModule, MibNode } from '../tree';
import type { DetailSource } from './details';
import { IndexedNode, type IndexedTree } from './indexed-node';
import { NameMap } from './name-map';
import type { NameTable, TreeIndex } from './tree-index';

/** A tree read from its index. It makes a node only when asked. */
export class IndexedMib implements IndexedTree {
  readonly roots: readonly MibNode[];
  readonly modules: ReadonlyMap<string, MibModule>;
  readonly names: Mib['names'];
  readonly #nodes: (MibNode | undefined)[];

  constructor(
    readonly index: TreeIndex,
    readonly details: DetailSource,
  ) {
    const nodeAt = (number: number): MibNode => this.nodeAt(number);
    const toMap = (table: NameTable): NameMap => new NameMap(table, index, nodeAt);
    this.#nodes = new Array<MibNode | undefined>(index.arcs.length);
    this.roots = Array.from({ length: index.firstChildren[0]! }, (_, at) => nodeAt(at));
    this.names = toMap(index.names);
    this.modules = new Map(
      index.modules.map((module) => [module.name, { ...module, symbols: toMap(module.symbols) }]),
    );
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.details.diagnostics();
  }

  nodeAt(number: number): MibNode {
    return (this.#nodes[number] ??= new IndexedNode(this, number));
  }

  /** A node to read and let go of. It is not kept, so it equals no other. */
  peek(number: number): MibNode {
    return new IndexedNode(this, number);
  }
}
