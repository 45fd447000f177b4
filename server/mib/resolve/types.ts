import type { Span, TypeDefinition, TypeReference } from '../parse/ast';
import type { Source } from '../sources/source';
import type { BaseType, Convention, NamedNumber, Range, Syntax } from '../syntax';
import type { Scope, Scoped } from './scope';

const BUILT_IN: ReadonlyMap<string, BaseType> = new Map<string, BaseType>([
  ['INTEGER', 'INTEGER'],
  ['Integer32', 'Integer32'],
  ['Unsigned32', 'Unsigned32'],
  ['Counter', 'Counter32'],
  ['Counter32', 'Counter32'],
  ['Counter64', 'Counter64'],
  ['Gauge', 'Gauge32'],
  ['Gauge32', 'Gauge32'],
  ['TimeTicks', 'TimeTicks'],
  ['OCTET STRING', 'OCTET STRING'],
  ['OBJECT IDENTIFIER', 'OBJECT IDENTIFIER'],
  ['BITS', 'BITS'],
  ['IpAddress', 'IpAddress'],
  ['NetworkAddress', 'NetworkAddress'],
  ['Opaque', 'Opaque'],
  ['NULL', 'NULL'],
  ['SEQUENCE', 'unknown'],
  ['SEQUENCE OF', 'unknown'],
  ['CHOICE', 'unknown'],
]);

const BY_APPLICATION_TAG: Readonly<Record<number, BaseType>> = {
  0: 'IpAddress',
  1: 'Counter32',
  2: 'Gauge32',
  3: 'TimeTicks',
  4: 'Opaque',
  6: 'Counter64',
};

/** Real chains have two or three links, so one this long is a cycle. */
const LONGEST_CHAIN = 32;
const NONE: readonly never[] = [];

export function builtInType(name: string): BaseType | undefined {
  return BUILT_IN.get(name);
}

/** Where some prose is. */
export interface Place {
  module: string;
  span: Span;
}

class ResolvedSyntax implements Syntax {
  readonly name: string;
  base: BaseType = 'unknown';
  conventions: readonly Convention[] = NONE;
  displayHint: string | undefined;
  namedNumbers: readonly NamedNumber[] = NONE;
  ranges: readonly Range[] = NONE;
  sizes: readonly Range[] = NONE;
  /** Not the definition's scope, which would keep every module's symbol tables alive. */
  #described: (Place & { source: Source }) | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** The nearest refinement wins, and they arrive nearest first. */
  refine({ namedNumbers, ranges, sizes }: TypeReference): void {
    if (namedNumbers && this.namedNumbers === NONE) this.namedNumbers = namedNumbers;
    if (ranges && this.ranges === NONE) this.ranges = ranges;
    if (sizes && this.sizes === NONE) this.sizes = sizes;
  }

  inherit(type: Scoped<TypeDefinition>): void {
    const { name, displayHint, description, syntax } = type.definition;
    const module = type.scope.parsed.name;
    const { namedNumbers } = syntax;
    this.conventions = [...this.conventions, { name, module, displayHint, namedNumbers }];
    this.displayHint ??= displayHint;
    if (description) this.#described ??= { module, span: description, source: type.scope.source };
  }

  get description(): string | undefined {
    return this.#described?.source.read(this.#described.span);
  }

  get descriptionPlace(): Place | undefined {
    return this.#described && { module: this.#described.module, span: this.#described.span };
  }
}

export function descriptionPlaceOf(syntax: Syntax): Place | undefined {
  return syntax instanceof ResolvedSyntax ? syntax.descriptionPlace : undefined;
}

/** A module's objects share one Syntax for each type that they do not refine. */
export function sharedSyntax(reference: TypeReference, scope: Scope): Syntax {
  const { name, namedNumbers, ranges, sizes, applicationTag } = reference;
  if (namedNumbers || ranges || sizes || applicationTag !== undefined) {
    return resolveSyntax(reference, scope);
  }
  let syntax = scope.syntaxes.get(name);
  if (!syntax) scope.syntaxes.set(name, (syntax = resolveSyntax(reference, scope)));
  return syntax;
}

/** Follows a type through its textual conventions down to the SMI. */
function resolveSyntax(start: TypeReference, startScope: Scope): Syntax {
  const syntax = new ResolvedSyntax(start.name);
  let reference = start;
  let scope = startScope;
  while (syntax.conventions.length < LONGEST_CHAIN) {
    syntax.refine(reference);
    const { name, applicationTag } = reference;
    const tagged = applicationTag === undefined ? undefined : BY_APPLICATION_TAG[applicationTag];
    const base = tagged ?? builtInType(name);
    if (base) syntax.base = base;
    const type = base ? undefined : scope.type(name);
    if (!type) return syntax;
    syntax.inherit(type);
    reference = type.definition.syntax;
    scope = type.scope;
  }
  return syntax;
}

/** Phase 3: reports each unknown or circular type where it is written. */
export function checkTypes(scope: Scope): void {
  const { types, values } = scope.parsed;
  for (const { syntax } of [...types, ...values]) {
    if (syntax && !builtInType(syntax.name) && !scope.type(syntax.name)) {
      scope.reportUnknown('unknown-type', syntax.name, syntax.at);
    }
  }
  for (const { name, at, syntax } of types) {
    if (resolveSyntax(syntax, scope).conventions.length < LONGEST_CHAIN) continue;
    scope.report(at, {
      code: 'type-cycle',
      severity: 'error',
      message: `The type ${name} never comes down to an SMI type.`,
      mend: 'Base it on a type that does not lead back to it.',
    });
  }
}
