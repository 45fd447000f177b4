import type { Diagnostic } from '../diagnostics';
import { NameArray, NameMap } from '../name-map';
import type { SourcedModule } from '../sources/source';
import type { Mib, MibModule } from '../tree';
import { linkImports } from './imports';
import type { TreeNode } from './node';
import { defineNodes } from './objects';
import { placeOids } from './oids';
import { chooseWinners, type Precedence } from './precedence';
import { Scope } from './scope';
import { atOnce, mapInSteps, type Steps } from './steps';
import { checkTypes } from './types';

/** A tree as the resolver leaves it, with each node's definition at hand. */
export interface ResolvedMib extends Mib {
  readonly roots: readonly TreeNode[];
}

/** Merges parsed modules, given in the order of loading, into a tree. It leaves them unchanged. */
export function resolveModules(modules: readonly SourcedModule[], precedence: Precedence): Mib {
  return atOnce(resolveInSteps(modules, precedence));
}

export function* resolveInSteps(
  modules: readonly SourcedModule[],
  precedence: Precedence,
): Steps<ResolvedMib> {
  const diagnostics: Diagnostic[] = [];
  const scopes = yield* mapInSteps(modules, (module) => new Scope(module, diagnostics));
  yield* linkImports(scopes);
  const roots = yield* placeOids(scopes);
  yield* mapInSteps(scopes, checkTypes);
  const names = new NameArray<TreeNode>(
    scopes.reduce((sum, { symbols }) => sum + symbols.length, roots.length),
  );
  for (const root of roots) names.add(root.name, root);
  yield* defineNodes(yield* chooseWinners(scopes, precedence, names));
  const summaries = yield* mapInSteps(scopes, summarise);
  return {
    roots,
    names: new NameMap(names, true),
    modules: new Map(summaries.map((each) => [each.name, each])),
    diagnostics,
  };
}

function summarise({ parsed, source, values }: Scope): MibModule {
  const symbols = new NameArray<TreeNode>(values.size);
  values.forEach(({ node }, name) => node && symbols.add(name, node));
  const { name, smi, lastUpdated } = parsed;
  return { name, file: source.file, smi, lastUpdated, symbols: new NameMap(symbols) };
}
