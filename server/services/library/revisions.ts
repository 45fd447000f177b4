import type { RevisionChanges } from '@/lib/api/library';
import type { Span, TypeDefinition, TypeReference, ValueDefinition } from '@/server/mib/parse/ast';
import type { SourcedModule } from '@/server/mib/sources/source';
import type { Range } from '@/server/mib/syntax';

/** A definition's clauses as text, by the names that a user sees. */
type Fields = Record<string, string | undefined>;

/** What a revision adds, removes and changes. Prose that is only laid out anew has not changed. */
export function compareRevisions(before: SourcedModule, after: SourcedModule): RevisionChanges {
  const old = definitionsOf(before);
  const current = definitionsOf(after);
  const changed = [...current].flatMap(([name, now]) => {
    const then = old.get(name);
    if (!then) return [];
    const fields = Object.keys(now)
      .filter((field) => then[field] !== now[field])
      .map((field) => ({ field, before: then[field] ?? '', after: now[field] ?? '' }));
    return fields.length > 0 ? [{ name, fields }] : [];
  });
  return {
    added: [...current.keys()].filter((name) => !old.has(name)),
    removed: [...old.keys()].filter((name) => !current.has(name)),
    changed,
  };
}

function definitionsOf({ parsed, source }: SourcedModule): Map<string, Fields> {
  const read = (span?: Span): string | undefined => span && source.read(span).replace(/\s+/g, ' ');
  const definitions = [...parsed.types, ...parsed.values.filter(({ form }) => form !== 'label')];
  return new Map(definitions.map((each) => [each.name, fieldsOf(each, read)]));
}

function fieldsOf(
  definition: TypeDefinition | ValueDefinition,
  read: (span?: Span) => string | undefined,
): Fields {
  const value = 'oid' in definition ? definition : undefined;
  const { syntax, index } = definition;
  return {
    kind: value?.form ?? 'type',
    OID: value && [value.oid.parent ?? [], value.oid.arcs].flat().join('.'),
    syntax: syntax && formatSyntax(syntax),
    access: definition.access,
    status: definition.status,
    units: definition.units,
    'display hint': definition.displayHint,
    default: read(definition.defaultValue),
    index: index?.map(({ name, implied }) => (implied ? `IMPLIED ${name}` : name)).join(', '),
    augments: definition.augments,
    objects: definition.objects?.join(', '),
    description: read(definition.description),
    reference: read(definition.reference),
  };
}

function formatSyntax({ name, namedNumbers, ranges, sizes }: TypeReference): string {
  const labels = namedNumbers?.map((each) => `${each.name}(${each.value})`).join(', ');
  return [
    name,
    labels && `{ ${labels} }`,
    ranges?.length && `(${formatRanges(ranges)})`,
    sizes?.length && `(SIZE (${formatRanges(sizes)}))`,
  ]
    .filter(Boolean)
    .join(' ');
}

function formatRanges(ranges: readonly Range[]): string {
  return ranges.map(({ min, max }) => (min === max ? min : `${min}..${max}`)).join(' | ');
}
