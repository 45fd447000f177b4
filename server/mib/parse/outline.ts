import type { ParsedModule, ValueDefinition } from './ast';

/**
 * A module with only what gives its nodes their places, names and kinds. Dropped at once, the rest
 * costs a large library next to nothing to collect or to resolve.
 */
export function outlineOf(module: ParsedModule): ParsedModule {
  return { ...module, values: module.values.map(outlineOfValue), findings: [] };
}

function outlineOfValue(definition: ValueDefinition): ValueDefinition {
  const { name, at, form, oid, syntax, index, augments } = definition;
  return {
    name,
    at,
    form,
    oid,
    syntax: syntax?.name === 'SEQUENCE OF' ? syntax : undefined,
    index: index || augments ? [] : undefined,
  };
}
