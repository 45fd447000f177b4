import type { Finding } from '../diagnostics';
import type { NamedNumber, Range } from '../syntax';

// Everything here is plain data, so that a parsed module can be stored or sent to another thread.
// Places are byte offsets into the module's source; `at` is where a thing starts.

/** Quoted prose, left in the source until someone reads it. */
export type Span = readonly [start: number, end: number];

export interface ParsedModule {
  name: string;
  at: number;
  end: number;
  smi: 1 | 2;
  lastUpdated?: string;
  imports: Import[];
  types: TypeDefinition[];
  values: ValueDefinition[];
  findings: (Finding & { at: number })[];
}

export interface Import {
  module: string;
  names: string[];
  at: number;
  /** Not written in the file: a base module whose names it uses without importing them. */
  implied?: true;
}

/** A use of a type, with its refinements. */
export interface TypeReference {
  /** A name, a built-in such as `OCTET STRING`, or `SEQUENCE`, `SEQUENCE OF` or `CHOICE`. */
  name: string;
  at: number;
  applicationTag?: number;
  namedNumbers?: NamedNumber[];
  ranges?: Range[];
  sizes?: Range[];
}

/** A textual convention, or a plain type assignment. */
export interface TypeDefinition extends Clauses {
  name: string;
  at: number;
  syntax: TypeReference;
}

export const MACROS = [
  'OBJECT-TYPE',
  'OBJECT-IDENTITY',
  'MODULE-IDENTITY',
  'NOTIFICATION-TYPE',
  'TRAP-TYPE',
  'OBJECT-GROUP',
  'NOTIFICATION-GROUP',
  'MODULE-COMPLIANCE',
  'AGENT-CAPABILITIES',
] as const;

export type Macro = (typeof MACROS)[number];

const MACRO_NAMES: ReadonlySet<string> = new Set(MACROS);

export function isMacro(word: string): word is Macro {
  return MACRO_NAMES.has(word);
}

/** Arcs below a named parent, or from the top. */
export interface OidValue {
  parent?: string;
  arcs: number[];
}

/** A definition that has an OID. */
export interface ValueDefinition extends Clauses {
  name: string;
  at: number;
  /** `label` is a name given in passing, like `org` in `{ iso org(3) 6 }`. */
  form: Macro | 'OBJECT IDENTIFIER' | 'label';
  oid: OidValue;
}

const NO_OID: OidValue = { parent: undefined, arcs: [] };

/** It has a place for each common clause, since V8 is slow with objects of many shapes. */
export function blankValue(
  name: string,
  at: number,
  form: ValueDefinition['form'],
  oid = NO_OID,
): ValueDefinition {
  return {
    name,
    at,
    form,
    oid,
    syntax: undefined,
    access: undefined,
    status: undefined,
    units: undefined,
    defaultValue: undefined,
    description: undefined,
    reference: undefined,
    index: undefined,
    augments: undefined,
    objects: undefined,
    conformance: undefined,
  };
}

export interface Clauses {
  syntax?: TypeReference;
  access?: string;
  status?: string;
  units?: string;
  displayHint?: string;
  defaultValue?: Span;
  description?: Span;
  reference?: Span;
  index?: { name: string; implied: boolean }[];
  augments?: string;
  objects?: string[];
  enterprise?: OidValue;
  lastUpdated?: string;
  organization?: Span;
  contactInfo?: Span;
  revisions?: { date: string; description?: Span }[];
  productRelease?: Span;
  conformance?: ConformanceClause[];
}

/** A MODULE of a compliance statement, or a SUPPORTS of a capabilities statement. */
export interface ConformanceClause {
  /** Absent for the module that holds the statement. */
  module?: string;
  /** MANDATORY-GROUPS or INCLUDES. */
  groups: string[];
  refinements: RefinementClause[];
}

export interface RefinementClause {
  kind: 'GROUP' | 'OBJECT' | 'VARIATION';
  name: string;
  syntax?: TypeReference;
  writeSyntax?: TypeReference;
  access?: string;
  creationRequires?: string[];
  defaultValue?: Span;
  description?: Span;
}
