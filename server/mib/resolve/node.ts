import type { NodeKind } from '@/lib/mib';
import type { Oid } from '@/lib/oid';
import type { Span, ValueDefinition } from '../parse/ast';
import type { Source } from '../sources/source';
import type { Syntax } from '../syntax';
import { type IndexPart, type MibNode, positionOf, type Reference } from '../tree';

/** Shared by all leaves, and never added to. */
const NO_CHILDREN: TreeNode[] = [];

/** A node while the resolver builds it. Afterwards it is seen only as a MibNode. */
export class TreeNode implements MibNode {
  readonly arc: number;
  readonly depth: number;
  readonly parent: TreeNode | undefined;
  children: TreeNode[] = NO_CHILDREN;
  #name: string | undefined;
  module: string | undefined;
  introducedBy: string | undefined;
  kind: NodeKind = 'node';
  syntax: Syntax | undefined;
  index: readonly IndexPart[] | undefined;
  augments: Reference | undefined;
  objects: readonly Reference[] | undefined;
  #definition: ValueDefinition | undefined;
  #source: Source | undefined;
  #oid: Oid | undefined;
  #dotted: string | undefined;

  constructor(parent: TreeNode | undefined, arc: number, name?: string) {
    this.parent = parent;
    this.arc = arc;
    this.depth = (parent?.depth ?? 0) + 1;
    this.#name = name;
  }

  /** The node at these arcs below this one, made if need be. */
  descend(arcs: readonly number[], module: string): TreeNode {
    return arcs.reduce<TreeNode>((parent, arc) => parent.#child(arc, module), this);
  }

  #child(arc: number, module: string): TreeNode {
    const { children } = this;
    const position = positionOf(children, arc);
    if (position < children.length && children[position]!.arc === arc) return children[position]!;
    const child = new TreeNode(this, arc);
    child.introducedBy = module;
    if (children === NO_CHILDREN) this.children = [child];
    else if (position === children.length) children.push(child);
    else children.splice(position, 0, child);
    return child;
  }

  define(module: string, definition: ValueDefinition, source: Source): void {
    this.#name = definition.name;
    this.module = module;
    this.#definition = definition;
    this.#source = source;
  }

  /** The definition that won this node. */
  get definition(): ValueDefinition | undefined {
    return this.#definition;
  }

  get name(): string {
    return this.#name ?? String(this.arc);
  }

  get named(): boolean {
    return this.#name !== undefined;
  }

  get oid(): Oid {
    return (this.#oid ??= [...(this.parent?.oid ?? []), this.arc]);
  }

  get dotted(): string {
    return (this.#dotted ??= this.parent ? `${this.parent.dotted}.${this.arc}` : `${this.arc}`);
  }

  get access(): string | undefined {
    return this.#definition?.access;
  }

  get status(): string | undefined {
    return this.#definition?.status;
  }

  get units(): string | undefined {
    return this.#definition?.units;
  }

  get defaultValue(): string | undefined {
    return this.#read(this.#definition?.defaultValue);
  }

  get description(): string | undefined {
    return this.#read(this.#definition?.description);
  }

  get reference(): string | undefined {
    return this.#read(this.#definition?.reference);
  }

  #read(span: Span | undefined): string | undefined {
    return span && this.#source?.read(span);
  }
}
