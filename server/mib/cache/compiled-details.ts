import type { Diagnostic } from '../diagnostics';
import { exactNode, type Mib, type MibNode } from '../tree';
import type { Details, DetailSource, Sketch } from './details';

/** Past this many modules compiled one by one, all at once is cheaper. */
const MOST_PARTS = 64;
const MENDED_BY_OTHERS = /^unknown-|^missing-import$/;

/** Compiles one module with its imports, or else all. */
export type Compile = (module?: string) => Mib;

/** Finds a node's details by compiling its module, when they are first asked for. */
export class CompiledDetails implements DetailSource {
  private readonly parts = new Map<string, Mib>();
  private whole: Mib | undefined;

  constructor(
    private readonly compile: Compile,
    private readonly storedSketch?: (node: MibNode) => Sketch | undefined,
  ) {}

  diagnostics(): readonly Diagnostic[] {
    return this.compileAll().diagnostics;
  }

  sketchOf(node: MibNode): Sketch | undefined {
    return this.storedSketch?.(node) ?? this.compiled(node);
  }

  detailOf<Key extends keyof Details>(
    node: MibNode,
    _number: number,
    key: Key,
  ): Details[Key] | undefined {
    return this.compiled(node)?.[key];
  }

  private compiled({ module, oid, kind }: MibNode): MibNode | undefined {
    if (module === undefined) return undefined;
    if (!this.whole && this.parts.size < MOST_PARTS) {
      const part = this.parts.get(module) ?? this.compile(module);
      this.parts.set(module, part);
      // A faulty module may lean on another that it does not import.
      const isSound = !part.diagnostics.some(({ code }) => MENDED_BY_OTHERS.test(code));
      const same = exactNode(part, oid);
      if (isSound && same?.module === module && same.kind === kind) return same;
    }
    return exactNode(this.compileAll(), oid);
  }

  private compileAll(): Mib {
    return (this.whole ??= this.compile());
  }
}
