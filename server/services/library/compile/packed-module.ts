import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type {
  OidValue,
  ParsedModule,
  Span,
  TypeReference,
  ValueDefinition,
} from '@/server/mib/parse/ast';

/** Most cells of a row are places in the pool, which holds each value once. */
type PackedModule = [pool: unknown[], module: Omit<ParsedModule, 'values'> & { values: Row[] }];

type Row = [
  name: number,
  at: number,
  form: number,
  parent: number,
  arcs: number,
  access: number,
  status: number,
  syntax: number,
  syntaxAt: number,
  descriptionStart: number,
  descriptionEnd: number,
  otherClauses: number,
  objects: number[] | 0,
];

const ABSENT = -1;

/** A definition in under half the memory of the parser's, which matters with 100,000 of them. */
class CompactDefinition implements ValueDefinition {
  readonly name: string;
  readonly at: number;
  readonly form: ValueDefinition['form'];
  readonly access: string | undefined;
  readonly status: string | undefined;
  private readonly parent: string | undefined;
  private readonly arcs: number[];
  private readonly type: Omit<TypeReference, 'at'> | undefined;
  private readonly typeAt: number;
  private readonly descriptionStart: number;
  private readonly descriptionEnd: number;
  declare readonly objects?: string[];

  constructor(row: Row, pooled: <Value>(place: number) => Value) {
    this.name = pooled(row[0]);
    this.at = row[1];
    this.form = pooled(row[2]);
    this.parent = pooled(row[3]);
    this.arcs = pooled(row[4]);
    this.access = pooled(row[5]);
    this.status = pooled(row[6]);
    this.type = pooled(row[7]);
    this.typeAt = row[8];
    this.descriptionStart = row[9];
    this.descriptionEnd = row[10];
    if (row[11] !== ABSENT) Object.assign(this, pooled(row[11]));
    if (row[12]) this.objects = row[12].map(pooled<string>);
  }

  get oid(): OidValue {
    return { parent: this.parent, arcs: this.arcs };
  }

  get syntax(): TypeReference | undefined {
    if (!this.type) return undefined;
    const { name, applicationTag, namedNumbers, ranges, sizes } = this.type;
    return { name, at: this.typeAt, applicationTag, namedNumbers, ranges, sizes };
  }

  get description(): Span | undefined {
    const start = this.descriptionStart;
    return start === ABSENT ? undefined : [start, this.descriptionEnd];
  }
}

/** It leaves out the clauses of conformance statements, which are large and which no page shows. */
export function packModule(module: ParsedModule): Buffer {
  const places = new Map<string, number>();
  const place = (value: unknown): number => {
    const json = value === undefined ? '{}' : JSON.stringify(value);
    if (json === '{}') return ABSENT;
    return places.get(json) ?? places.set(json, places.size).size - 1;
  };
  const toRow = (definition: ValueDefinition): Row => {
    const { name, at, form, oid, access, status, syntax, description, ...rest } = definition;
    const { objects, conformance: _conformance, ...others } = rest;
    return [
      place(name),
      at,
      place(form),
      place(oid.parent),
      place(oid.arcs),
      place(access),
      place(status),
      place({ ...syntax, at: undefined }),
      syntax?.at ?? ABSENT,
      ...(description ?? ([ABSENT, ABSENT] as const)),
      place(others),
      objects?.map(place) ?? 0,
    ];
  };
  const rest = JSON.stringify({ ...module, values: module.values.map(toRow) });
  return deflateRawSync(`[[${[...places.keys()].join()}],${rest}]`, { level: 4 });
}

export function unpackModule(packed: Uint8Array): ParsedModule {
  const [pool, module] = JSON.parse(inflateRawSync(packed).toString()) as PackedModule;
  const pooled = <Value>(place: number): Value =>
    (place === ABSENT ? undefined : pool[place]) as Value;
  return { ...module, values: module.values.map((row) => new CompactDefinition(row, pooled)) };
}
