import type { Diagnostic, Finding } from '../diagnostics';
import type { ParsedModule, TypeDefinition, ValueDefinition } from '../parse/ast';
import type { Source, SourcedModule } from '../sources/source';
import type { Syntax } from '../syntax';
import type { TreeNode } from './node';

/** A definition, with the scope in which the names that it uses are looked up. */
export interface Scoped<Definition> {
  readonly scope: Scope;
  readonly definition: Definition;
}

export interface ValueSymbol extends Scoped<ValueDefinition> {
  definition: ValueDefinition;
  node: TreeNode | undefined;
  visited: boolean;
}

/** The top arcs, which every module knows by these names. */
export const ROOTS: ReadonlyMap<string, number> = new Map([
  ['ccitt', 0],
  ['itu-t', 0],
  ['iso', 1],
  ['joint-iso-ccitt', 2],
  ['joint-iso-itu-t', 2],
]);

/** The names that one module can see: its own, and those that it imports. */
export class Scope {
  readonly parsed: ParsedModule;
  readonly source: Source;
  /** Every definition with an OID, even one that repeats a name. */
  readonly symbols: ValueSymbol[] = [];
  readonly values = new Map<string, ValueSymbol>();
  readonly types = new Map<string, Scoped<TypeDefinition>>();
  /** The module that defines each imported name; undefined if the import failed. */
  readonly imports = new Map<string, Scope | undefined>();
  readonly syntaxes = new Map<string, Syntax>();
  readonly #diagnostics: Diagnostic[];

  constructor({ parsed, source }: SourcedModule, diagnostics: Diagnostic[]) {
    this.parsed = parsed;
    this.source = source;
    this.#diagnostics = diagnostics;
    for (const { at, ...finding } of parsed.findings) this.report(at, finding);
    for (const definition of parsed.types) {
      if (this.types.has(definition.name)) this.#reportDuplicate(definition);
      else this.types.set(definition.name, { scope: this, definition });
    }
    for (const definition of parsed.values) this.#add(definition);
  }

  #add(definition: ValueDefinition): void {
    const { name, form } = definition;
    const earlier = this.values.get(name);
    if (earlier && form === 'label') return;
    const symbol: ValueSymbol = { scope: this, definition, node: undefined, visited: false };
    if (earlier?.definition.form === 'label') {
      earlier.definition = definition;
      return;
    }
    this.symbols.push(symbol);
    if (earlier) this.#reportDuplicate(definition);
    else this.values.set(name, symbol);
  }

  /** A definition that takes the name of its imported parent does not lie beneath itself. */
  parentOf(child: ValueSymbol, name: string): ValueSymbol | undefined {
    const parent = this.value(name);
    return parent === child ? (this.imports.get(name)?.values.get(name) ?? parent) : parent;
  }

  defines(name: string): boolean {
    return this.values.has(name) || this.types.has(name);
  }

  value(name: string): ValueSymbol | undefined {
    return this.values.get(name) ?? this.imports.get(name)?.values.get(name);
  }

  type(name: string): Scoped<TypeDefinition> | undefined {
    return this.types.get(name) ?? this.imports.get(name)?.types.get(name);
  }

  report(at: number, finding: Finding): void {
    const { file } = this.source;
    this.#diagnostics.push({
      ...finding,
      module: this.parsed.name,
      file,
      ...this.source.locate(at),
    });
  }

  /** Says nothing of a name whose import failed, which is reported once, at the import. */
  reportUnknown(code: Finding['code'], name: string, at: number): void {
    if (this.imports.has(name) && !this.imports.get(name)) return;
    this.report(at, {
      code,
      severity: 'error',
      message: `${name} is neither defined nor imported.`,
      mend: `Check its spelling, or add ${name} to IMPORTS.`,
    });
  }

  #reportDuplicate({ name, at }: { name: string; at: number }): void {
    this.report(at, {
      code: 'duplicate-definition',
      severity: 'warning',
      message: `${name} is defined twice. The name stands for the first definition.`,
      mend: 'Rename or remove one of them.',
    });
  }
}
