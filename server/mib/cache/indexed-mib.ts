import type { Diagnostic } from '../diagnostics';
import { NameMap } from '../name-map';
import type { MibModule, MibNode } from '../tree';
import type { DetailSource } from './details';
import { IndexedNode, type IndexedTree } from './indexed-node';
import { IndexedNames } from './indexed-names';
import type { TreeIndex } from './tree-index';

/** A tree read from its index. It makes a node only when asked. */
export class IndexedMib implements IndexedTree {
  readonly roots: readonly MibNode[];
  readonly modules: ReadonlyMap<string, MibModule>;
  readonly names: NameMap<MibNode>;
  readonly #nodes: (MibNode | undefined)[];

  constructor(
    readonly index: TreeIndex,
    readonly details: DetailSource,
  ) {
    this.#nodes = new Array<MibNode | undefined>(index.arcs.length);
    this.roots = Array.from({ length: index.firstChildren[0]! }, (_, at) => this.nodeAt(at));
    this.names = new NameMap(new IndexedNames(index.names, this), true);
    this.modules = new Map(
      index.modules.map((module) => [
        module.name,
        { ...module, symbols: new NameMap(new IndexedNames(module.symbols, this)) },
      ]),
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
