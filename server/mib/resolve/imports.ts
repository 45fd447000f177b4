import { isMacro } from '../parse/ast';
import { successorOf } from '../successors';
import type { Scope } from './scope';
import { builtInType } from './types';

/** Phase 1: points each imported name at the module that defines it. */
export function linkImports(scopes: readonly Scope[]): void {
  const byName = new Map(scopes.map((scope) => [scope.parsed.name, scope]));
  for (const scope of scopes) {
    for (const { module, names, at } of scope.parsed.imports) {
      const from = byName.get(module) ?? byName.get(successorOf(module) ?? module);
      if (!from) {
        scope.report(at, {
          code: 'missing-module',
          severity: 'error',
          message: `The imported module ${module} is missing.`,
          mend: `Add ${module} to a MIB directory.`,
        });
      } else if (from.parsed.name !== module) {
        scope.report(at, {
          code: 'superseded-module',
          severity: 'warning',
          message: `${module} is missing, so its successor ${from.parsed.name} is used.`,
          mend: `Import from ${from.parsed.name}.`,
        });
      }
      for (const name of names) {
        const home = from && findHome(from, name, byName);
        if (!scope.imports.get(name)) scope.imports.set(name, home);
        if (home || !from || isBuiltIn(name)) continue;
        scope.report(at, {
          code: 'missing-import',
          severity: 'error',
          message: `${module} does not define ${name}.`,
          mend: `Import ${name} from the module that does, or use another revision of ${module}.`,
        });
      }
    }
  }
}

/** A module may pass on a name that it imports itself. */
function findHome(start: Scope, name: string, byName: Map<string, Scope>): Scope | undefined {
  const seen = new Set<Scope>();
  let scope: Scope | undefined = start;
  while (scope && !seen.has(scope)) {
    if (scope.values.has(name) || scope.types.has(name)) return scope;
    seen.add(scope);
    const next: string | undefined = scope.parsed.imports.find(({ names }) =>
      names.includes(name),
    )?.module;
    scope = next === undefined ? undefined : byName.get(next);
  }
  return undefined;
}

function isBuiltIn(name: string): boolean {
  return isMacro(name) || name === 'TEXTUAL-CONVENTION' || builtInType(name) !== undefined;
}
