import { LRUCache } from 'lru-cache';
import type { Diagnostic } from '../diagnostics';
import type { Span } from '../parse/ast';
import type { Syntax } from '../syntax';
import type { MibNode, Reference } from '../tree';
import type { Details, DetailSource, Sketch } from './details';
import { IndexedMib } from './indexed-mib';
import { readPooled } from './json-pool';
import type {
  PackedClauses,
  PackedReference,
  PackedSketch,
  PackedSyntax,
  PackedTree,
} from './pack-tree';

/** A node keeps its own sketch. These few are for the next nodes to share. */
const SHARED_VALUES = 500;

/** The prose at a span of a module's source. */
export type ReadProse = (module: string, span: Span) => string;

/** Gives the tree that was packed. It unpacks only what is asked for. */
export function openTree(packed: PackedTree, readProse: ReadProse): IndexedMib {
  const nodeAt = (number: number): MibNode => mib.nodeAt(number);
  const mib: IndexedMib = new IndexedMib(packed.index, new Unpacker(packed, readProse, nodeAt));
  return mib;
}

type Readers = { [Key in keyof Details]: (number: number, node: MibNode) => Details[Key] };

class Unpacker implements DetailSource {
  private readonly sketches = new LRUCache<number, Sketch>({ max: SHARED_VALUES });
  private readonly syntaxes = new LRUCache<number, Syntax>({ max: SHARED_VALUES });
  private readonly readers: Readers = {
    status: (number) => this.clausesOf(number).status,
    defaultValue: (number, node) => this.proseOf(node, this.clausesOf(number).defaultValue),
    reference: (number, node) => this.proseOf(node, this.clausesOf(number).reference),
    objects: (number) => this.clausesOf(number).objects?.map((each) => this.toReference(each)),
    augments: (number) => {
      const { augments } = this.clausesOf(number);
      return augments === undefined ? undefined : this.toReference(augments);
    },
    description: (number, node) => {
      const { descriptions } = this.packed;
      const end = descriptions[2 * number + 1]!;
      return end === 0 ? undefined : this.proseOf(node, [descriptions[2 * number]!, end]);
    },
  };

  constructor(
    private readonly packed: PackedTree,
    private readonly readProse: ReadProse,
    private readonly nodeAt: (number: number) => MibNode,
  ) {}

  diagnostics(): readonly Diagnostic[] {
    return this.packed.diagnostics;
  }

  sketchOf(_node: MibNode, number: number): Sketch {
    const pooled = this.packed.sketches[number]!;
    let sketch = this.sketches.get(pooled);
    if (!sketch) {
      const { access, units, syntax, index } = readPooled<PackedSketch>(this.packed.pool, pooled);
      const parts = index?.map((part) => ({
        ...this.toReference(part.object),
        implied: part.implied,
        syntax: this.syntaxAt(part.syntax),
      }));
      sketch = { access, units, syntax: this.syntaxAt(syntax), index: parts };
      this.sketches.set(pooled, sketch);
    }
    return sketch;
  }

  detailOf<Key extends keyof Details>(node: MibNode, number: number, key: Key): Details[Key] {
    return this.readers[key](number, node);
  }

  private clausesOf(number: number): PackedClauses {
    return readPooled(this.packed.pool, this.packed.clauses[number]!);
  }

  private proseOf(node: MibNode, span: Span | undefined): string | undefined {
    return span && this.readProse(node.module!, span);
  }

  private syntaxAt(pooled: number | undefined): Syntax | undefined {
    if (pooled === undefined) return undefined;
    let syntax = this.syntaxes.get(pooled);
    if (!syntax) {
      syntax = new OpenedSyntax(readPooled(this.packed.pool, pooled), this.readProse);
      this.syntaxes.set(pooled, syntax);
    }
    return syntax;
  }

  private toReference(packed: PackedReference): Reference {
    if (typeof packed === 'number') {
      const node = this.nodeAt(packed);
      return { name: node.name, node };
    }
    const { name, node } = packed;
    return { name, node: node === undefined ? undefined : this.nodeAt(node) };
  }
}

class OpenedSyntax implements Syntax {
  readonly name: string;
  readonly base: Syntax['base'];
  readonly conventions: Syntax['conventions'];
  readonly displayHint: string | undefined;
  readonly namedNumbers: Syntax['namedNumbers'];
  readonly ranges: Syntax['ranges'];
  readonly sizes: Syntax['sizes'];
  readonly #described: PackedSyntax['described'];
  readonly #readProse: ReadProse;

  constructor(packed: PackedSyntax, readProse: ReadProse) {
    this.name = packed.name;
    this.base = packed.base;
    this.conventions = packed.conventions;
    this.displayHint = packed.displayHint;
    this.namedNumbers = packed.namedNumbers;
    this.ranges = packed.ranges;
    this.sizes = packed.sizes;
    this.#described = packed.described;
    this.#readProse = readProse;
  }

  get description(): string | undefined {
    return this.#described && this.#readProse(this.#described.module, this.#described.span);
  }
}
