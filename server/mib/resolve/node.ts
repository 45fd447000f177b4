import type { NodeKind } from '@/lib/mib';
import type { Oid } from '@/lib/oid';
import type { Span, ValueDefinition } from '../parse/ast';
import type { Source } from '../sources/source';
import type { Syntax } from '../syntax';
import { positionOf } from '../tree';
import type { Conformance, Identity, IndexPart, MibNode, Reference } from '../tree';

/** A node while the resolver builds it. Afterwards it is seen only as a MibNode. */
export class TreeNode implements MibNode {
  readonly arc: number;
  readonly oid: Oid;
  readonly parent: TreeNode | undefined;
  readonly children: TreeNode[] = [];
  name: string;
  named: boolean;
  module: string | undefined;
  introducedBy: string | undefined;
  kind: NodeKind = 'node';
  syntax: Syntax | undefined;
  index: readonly IndexPart[] | undefined;
  augments: Reference | undefined;
  objects: readonly Reference[] | undefined;
  #definition: ValueDefinition | undefined;
  #source: Source | undefined;
  #dotted: string | undefined;

  constructor(parent: TreeNode | undefined, arc: number, name?: string) {
    this.parent = parent;
    this.arc = arc;
    this.oid = parent ? parent.oid.concat(arc) : [arc];
    this.name = name ?? String(arc);
    this.named = name !== undefined;
  }

  /** The node at these arcs below this one, made if need be. */
  descend(arcs: readonly number[], module: string): TreeNode {
    return arcs.reduce<TreeNode>((parent, arc) => {
      const position = positionOf(parent.children, arc);
      if (parent.children[position]?.arc !== arc) {
        const child = new TreeNode(parent, arc);
        child.introducedBy = module;
        parent.children.splice(position, 0, child);
      }
      return parent.children[position]!;
    }, this);
  }

  define(module: string, definition: ValueDefinition, source: Source): void {
    this.name = definition.name;
    this.named = true;
    this.module = module;
    this.#definition = definition;
    this.#source = source;
  }

  get dotted(): string {
    return (this.#dotted ??= this.oid.join('.'));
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

  get identity(): Identity | undefined {
    if (this.#definition?.form !== 'MODULE-IDENTITY') return undefined;
    const { organization, contactInfo, revisions = [] } = this.#definition;
    return {
      organization: this.#read(organization),
      contactInfo: this.#read(contactInfo),
      revisions: revisions.map((each) => ({ ...each, description: this.#read(each.description) })),
    };
  }

  get productRelease(): string | undefined {
    return this.#read(this.#definition?.productRelease);
  }

  get conformance(): Conformance[] | undefined {
    return this.#definition?.conformance?.map(({ module, groups, refinements }) => ({
      module: module ?? this.module!,
      groups,
      refinements: refinements.map((each) => ({
        ...each,
        defaultValue: this.#read(each.defaultValue),
        description: this.#read(each.description),
      })),
    }));
  }

  #read(span: Span | undefined): string | undefined {
    return span && this.#source?.read(span);
  }
}
