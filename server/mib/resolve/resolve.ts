import type { Diagnostic } from '../diagnostics';
import type { SourcedModule } from '../sources/source';
import type { Mib, MibModule, MibNode } from '../tree';
import { linkImports } from './imports';
import { defineNodes } from './objects';
import { placeOids } from './oids';
import { chooseWinners, type Precedence } from './precedence';
import { Scope } from './scope';
import { checkTypes } from './types';

/** Merges parsed modules, given in the order of loading, into a tree. It leaves them unchanged. */
export function resolveModules(modules: readonly SourcedModule[], precedence: Precedence): Mib {
  const diagnostics: Diagnostic[] = [];
  const scopes = modules.map((module) => new Scope(module, diagnostics));
  linkImports(scopes);
  const roots = placeOids(scopes);
  scopes.forEach(checkTypes);
  const { owners, names } = chooseWinners(scopes, precedence);
  defineNodes(owners);
  for (const root of roots) names.set(root.name, root);
  return {
    roots,
    names,
    modules: new Map(scopes.map((scope) => [scope.parsed.name, summarise(scope)])),
    diagnostics,
  };
}

function summarise({ parsed, source, values }: Scope): MibModule {
  const symbols = new Map<string, MibNode>();
  values.forEach(({ node }, name) => node && symbols.set(name, node));
  const { name, smi, lastUpdated } = parsed;
  return { name, file: source.file, smi, lastUpdated, symbols };
}
