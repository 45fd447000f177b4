import type { OidValue, ParsedModule, ValueDefinition } from './ast';
import { copyOf } from './copy';

const SINGLE_ARCS: readonly number[][] = Array.from({ length: 256 }, (_, arc) => [arc]);
const ANY_TYPE = { name: 'INTEGER', at: 0 };

/**
 * A module with only what gives its nodes their places, names and kinds. Dropped at once, the rest
 * costs a large library next to nothing to collect or to resolve.
 */
export function outlineOf(module: ParsedModule): ParsedModule {
  let lastParent: string | undefined;
  // The collector moves each object that is kept, so siblings share what they have in common.
  function outlineOfOid({ parent, arcs }: OidValue): OidValue {
    if (parent !== lastParent) lastParent = parent && copyOf(parent);
    return { parent: lastParent, arcs: (arcs.length === 1 && SINGLE_ARCS[arcs[0]!]) || arcs };
  }
  const values = module.values.map(
    ({ name, at, form, oid, syntax, index, augments }): ValueDefinition => ({
      name: copyOf(name),
      at,
      form,
      oid: outlineOfOid(oid),
      syntax: syntax?.name === 'SEQUENCE OF' ? syntax : undefined,
      index: index || augments ? [] : undefined,
    }),
  );
  const types = module.types.map(({ name, at }) => ({ name: copyOf(name), at, syntax: ANY_TYPE }));
  const imports = module.imports.map((entry) => ({
    ...entry,
    module: copyOf(entry.module),
    names: entry.names.map(copyOf),
  }));
  const lastUpdated = module.lastUpdated && copyOf(module.lastUpdated);
  return {
    ...module,
    lastUpdated,
    imports,
    types,
    values,
    findings: [],
  };
}
