import { basename } from 'node:path';
import { baseHomeOf } from '../base-names';
import { isMacro, type Import } from '../parse/ast';
import { successorOf } from '../successors';
import { Homes } from './homes';
import { ROOTS, type Scope } from './scope';
import { builtInType } from './types';
import type { Steps } from './steps';

/** Phase 1: points each name that a module takes from elsewhere at the module that defines it. */
export function* linkImports(scopes: readonly Scope[]): Steps {
  const homes = new Homes(scopes);
  const byFile = new Map(scopes.map((scope) => [stem(scope.source.file), scope]));
  for (const scope of scopes) {
    for (const entry of scope.parsed.imports) {
      if (entry.implied) continue;
      const { module } = entry;
      const namesake = byFile.get(module);
      const from =
        homes.module(module) ??
        homes.module(successorOf(module) ?? module) ??
        (namesake !== scope && entry.names.every((name) => namesake?.defines(name))
          ? namesake
          : undefined);
      if (from) linkFrom(scope, entry, from, homes);
      else linkWithout(scope, entry, homes);
    }
    inferUnlisted(scope, homes);
    yield;
  }
}

function stem(file: string): string {
  return basename(file).split('.')[0]!;
}

function linkFrom(scope: Scope, { module, names, at }: Import, from: Scope, homes: Homes): void {
  const actual = from.parsed.name;
  if (actual !== module) {
    const succeeds = actual === successorOf(module);
    scope.report(at, {
      code: succeeds ? 'superseded-module' : 'inferred-import',
      severity: 'warning',
      message: succeeds
        ? `${module} is missing, so its successor ${actual} is used.`
        : `${module} is the name of a file. The module in it is ${actual}.`,
      mend: `Import from ${actual}.`,
    });
  }
  for (const name of names) {
    if (scope.imports.get(name)) continue;
    const home = homes.through(from, name);
    const inferred = home || isBuiltIn(name) ? undefined : homes.infer(scope, name);
    scope.imports.set(name, home ?? inferred);
    if (inferred) reportInferred(scope, at, `${module} does not define ${name}`, name, inferred);
    if (home || inferred || isBuiltIn(name)) continue;
    scope.report(at, {
      code: 'missing-import',
      severity: 'error',
      message: `${module} does not define ${name}.`,
      mend: `Import ${name} from the module that does, or use another revision of ${module}.`,
    });
  }
}

/** What a missing module means by a name is unknown, unless it is one of the base names. */
function linkWithout(scope: Scope, { module, names, at }: Import, homes: Homes): void {
  for (const name of names) {
    if (!scope.imports.get(name)) scope.imports.set(name, homes.base(name));
  }
  const needed = names.some((name) => !isBuiltIn(name) && !baseHomeOf(name));
  scope.report(at, {
    code: needed ? 'missing-module' : 'inferred-import',
    severity: needed ? 'error' : 'warning',
    message: `The imported module ${module} is missing${needed ? '' : ', but the base modules have its names'}.`,
    mend: needed ? `Load ${module} too.` : 'Import them from the base modules.',
  });
}

/** Links the names that a module uses, but neither defines nor imports. */
function inferUnlisted(scope: Scope, homes: Homes): void {
  const use = (name: string | undefined, at: number): void => {
    if (name === undefined || scope.defines(name) || scope.imports.has(name)) return;
    if (isBuiltIn(name)) return;
    const home = homes.infer(scope, name);
    if (!home) return;
    scope.imports.set(name, home);
    reportInferred(scope, at, `${name} is not imported`, name, home);
  };
  for (const { syntax } of scope.parsed.types) use(syntax.name, syntax.at);
  for (const { at, oid, syntax, index, augments, objects } of scope.parsed.values) {
    use(oid.parent, at);
    if (syntax && !builtInType(syntax.name)) use(syntax.name, syntax.at);
    use(augments, at);
    if (index) for (const { name } of index) use(name, at);
    if (objects) for (const name of objects) use(name, at);
  }
}

function reportInferred(scope: Scope, at: number, fault: string, name: string, home: Scope): void {
  scope.report(at, {
    code: 'inferred-import',
    severity: 'warning',
    message: `${fault}, so it is taken from ${home.parsed.name}.`,
    mend: `Import ${name} from ${home.parsed.name}.`,
  });
}

function isBuiltIn(name: string): boolean {
  if (builtInType(name) !== undefined) return true;
  return isMacro(name) || name === 'TEXTUAL-CONVENTION' || ROOTS.has(name);
}
