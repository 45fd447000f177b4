import type { Diagnostic } from '../diagnostics';
import type { Span } from '../parse/ast';
import type { TreeNode } from '../resolve/node';
import type { ResolvedMib } from '../resolve/resolve';
import type { Steps } from '../resolve/steps';
import { descriptionPlaceOf, type Place } from '../resolve/types';
import type { Syntax } from '../syntax';
import type { MibNode, Reference } from '../tree';
import { type JsonPool, JsonPoolWriter } from './json-pool';
import { numberNodes } from './numbering';
import { indexInSteps, type TreeIndex } from './tree-index';

const NODES_PER_STEP = 500;

/** A whole tree as plain data in a few columns. Its prose stays in the modules' sources. */
export interface PackedTree {
  index: TreeIndex;
  /** For each node, the numbers in the pool of its `PackedSketch` and its `PackedClauses`. */
  sketches: Uint32Array;
  clauses: Uint32Array;
  /** For each node, where its description starts and ends. Both are 0 if it has none. */
  descriptions: Uint32Array;
  pool: JsonPool;
  diagnostics: readonly Diagnostic[];
}

/** A node's number alone, if the name is that node's own. */
export type PackedReference = number | { name: string; node?: number };

export interface PackedSyntax extends Omit<Syntax, 'description'> {
  described?: Place;
}

/** Each `syntax` is the number of a `PackedSyntax` in the pool. */
export interface PackedSketch {
  access?: string;
  units?: string;
  syntax?: number;
  index?: { object: PackedReference; implied: boolean; syntax?: number }[];
}

export interface PackedClauses {
  status?: string;
  defaultValue?: Span;
  reference?: Span;
  augments?: PackedReference;
  objects?: PackedReference[];
}

export function* packTree(mib: ResolvedMib): Steps<PackedTree> {
  const numbering = numberNodes(mib.roots);
  const { nodes } = numbering;
  const index = yield* indexInSteps(mib, numbering);
  const packer = new NodePacker(numbering.numberOf);
  const sketches = new Uint32Array(nodes.length);
  const clauses = new Uint32Array(nodes.length);
  const descriptions = new Uint32Array(2 * nodes.length);
  for (const [number, node] of nodes.entries()) {
    if (number % NODES_PER_STEP === 0) yield;
    sketches[number] = packer.addSketch(node);
    clauses[number] = packer.addClauses(node);
    const description = node.definition?.description;
    if (description) descriptions.set(description, 2 * number);
  }
  const pool = yield* packer.pool.finish();
  return { index, sketches, clauses, descriptions, pool, diagnostics: mib.diagnostics };
}

class NodePacker {
  readonly pool = new JsonPoolWriter();
  private readonly syntaxes = new Map<Syntax, number>();

  constructor(private readonly numberOf: (node: MibNode) => number) {}

  addSketch({ access, units, syntax, kind, index }: TreeNode): number {
    // A table and its columns take the index from their row.
    const parts = kind === 'row' ? index : undefined;
    return this.pool.add({
      access,
      units,
      syntax: syntax && this.addSyntax(syntax),
      index: parts?.map((part) => ({
        object: this.toReference(part),
        implied: part.implied,
        syntax: part.syntax && this.addSyntax(part.syntax),
      })),
    } satisfies PackedSketch);
  }

  addClauses({ status, definition, augments, objects }: TreeNode): number {
    return this.pool.add({
      status,
      defaultValue: definition?.defaultValue,
      reference: definition?.reference,
      augments: augments && this.toReference(augments),
      objects: objects?.map((object) => this.toReference(object)),
    } satisfies PackedClauses);
  }

  private addSyntax(syntax: Syntax): number {
    let number = this.syntaxes.get(syntax);
    if (number === undefined) {
      const packed: PackedSyntax = { ...syntax, described: descriptionPlaceOf(syntax) };
      number = this.pool.add(packed);
      this.syntaxes.set(syntax, number);
    }
    return number;
  }

  private toReference({ name, node }: Reference): PackedReference {
    if (node?.name === name) return this.numberOf(node);
    return { name, node: node && this.numberOf(node) };
  }
}
