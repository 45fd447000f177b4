import type { NodeKind } from '@/lib/mib';
import type { Oid } from '@/lib/oid';
import type { Syntax } from '../syntax';
import { exactNode, type IndexPart, type Mib, type MibNode, type Reference } from '../tree';
import type { Details, DetailSource, Sketch } from './details';
import { labelAt, type TreeIndex } from './tree-index';

/** What a node needs of the tree that it is in. */
export interface IndexedTree extends Mib {
  readonly index: TreeIndex;
  readonly details: DetailSource;
  nodeAt(number: number): MibNode;
}

const NO_CHILDREN: readonly MibNode[] = [];

/** A node whose place and name come from the index. */
export class IndexedNode implements MibNode {
  readonly arc: number;
  readonly #tree: IndexedTree;
  readonly #number: number;
  #name: string | undefined;
  #oid: Oid | undefined;
  #dotted: string | undefined;
  #children: readonly MibNode[] | undefined;
  #sketched: Sketch | undefined;
  #index: IndexPart[] | undefined;

  constructor(tree: IndexedTree, number: number) {
    this.#tree = tree;
    this.#number = number;
    this.arc = tree.index.arcs[number]!;
  }

  get name(): string {
    return (this.#name ??= labelAt(this.#tree.index, this.#number) || String(this.arc));
  }

  get named(): boolean {
    const { labelStarts } = this.#tree.index;
    return labelStarts[this.#number + 1] !== labelStarts[this.#number];
  }

  get kind(): NodeKind {
    const { kinds, kindNames } = this.#tree.index;
    return kindNames[kinds[this.#number]!]!;
  }

  get module(): string | undefined {
    return this.#moduleIn(this.#tree.index.owners);
  }

  get introducedBy(): string | undefined {
    return this.#moduleIn(this.#tree.index.introducers);
  }

  get oid(): Oid {
    return (this.#oid ??= [...(this.parent?.oid ?? []), this.arc]);
  }

  get dotted(): string {
    return (this.#dotted ??= this.oid.join('.'));
  }

  get parent(): MibNode | undefined {
    const parent = this.#tree.index.parents[this.#number]!;
    return parent < 0 ? undefined : this.#tree.nodeAt(parent);
  }

  get children(): readonly MibNode[] {
    return (this.#children ??= this.#makeChildren());
  }

  get access(): string | undefined {
    return this.#sketch()?.access;
  }

  get syntax(): Syntax | undefined {
    return this.#sketch()?.syntax;
  }

  get units(): string | undefined {
    return this.#sketch()?.units;
  }

  get index(): readonly IndexPart[] | undefined {
    // A row, its table and its columns may each have been won by a different module.
    if (this.kind === 'column') return this.parent?.index;
    if (this.kind === 'table') return this.children.findLast(({ kind }) => kind === 'row')?.index;
    return (this.#index ??= this.#sketch()?.index?.map((part) => {
      const node = part.node && exactNode(this.#tree, part.node.oid);
      return { ...part, node, syntax: node ? node.syntax : part.syntax };
    }));
  }

  get status(): string | undefined {
    return this.#detail('status');
  }

  get defaultValue(): string | undefined {
    return this.#detail('defaultValue');
  }

  get description(): string | undefined {
    return this.#detail('description');
  }

  get reference(): string | undefined {
    return this.#detail('reference');
  }

  get augments(): Reference | undefined {
    const augments = this.#detail('augments');
    return augments && this.#adopt(augments);
  }

  get objects(): readonly Reference[] | undefined {
    return this.#detail('objects')?.map((reference) => this.#adopt(reference));
  }

  #moduleIn(column: Int32Array): string | undefined {
    const module = column[this.#number]!;
    return module < 0 ? undefined : this.#tree.index.modules[module]!.name;
  }

  #makeChildren(): readonly MibNode[] {
    const { firstChildren } = this.#tree.index;
    const first = firstChildren[this.#number]!;
    const length = firstChildren[this.#number + 1]! - first;
    if (length === 0) return NO_CHILDREN;
    return Array.from({ length }, (_, at) => this.#tree.nodeAt(first + at));
  }

  #sketch(): Sketch | undefined {
    return (this.#sketched ??= this.#tree.details.sketchOf(this, this.#number));
  }

  #detail<Key extends keyof Details>(key: Key): Details[Key] | undefined {
    return this.#tree.details.detailOf(this, this.#number, key);
  }

  #adopt(reference: Reference): Reference {
    const { name, node } = reference;
    if (node instanceof IndexedNode && node.#tree === this.#tree) return reference;
    return { name, node: node && exactNode(this.#tree, node.oid) };
  }
}
