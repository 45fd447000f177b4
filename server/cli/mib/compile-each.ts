import type { Diagnostic } from '@/server/mib/diagnostics';
import { resolveModules } from '@/server/mib/resolve/resolve';
import type { ModuleCatalog } from '@/server/mib/sources/catalog';
import type { SourcedModule } from '@/server/mib/sources/source';
import type { Mib, MibNode } from '@/server/mib/tree';

export interface Compiled extends SourcedModule {
  symbols: ReadonlyMap<string, MibNode>;
  /** The nodes of its later definitions of a name, which `symbols` does not hold. */
  repeats: MibNode[];
  /** Its own, in the order of its lines. */
  diagnostics: Diagnostic[];
}

/** Compiles the modules, which may import from each other. Those of one name are kept apart. */
export function compileEach(catalog: ModuleCatalog, modules: readonly SourcedModule[]): Compiled[] {
  const compiled = new Map<SourcedModule, Compiled>();
  for (let left = modules; left.length > 0; left = left.filter((each) => !compiled.has(each))) {
    const round = new Map([...modules, ...left].map((module) => [module.parsed.name, module]));
    // Only the definition that wins a node is checked in full, and an import is loaded first.
    const mib = resolveModules(catalog.withImports([...round.values()]), 'last-loaded');
    const found = new Map([...round.keys()].map((name): [string, Diagnostic[]] => [name, []]));
    for (const diagnostic of mib.diagnostics) found.get(diagnostic.module ?? '')?.push(diagnostic);
    const repeats = findRepeats(mib);
    for (const [name, module] of round) {
      if (compiled.has(module)) continue;
      const diagnostics = found.get(name)!.sort(byPlace);
      const { symbols } = mib.modules.get(name)!;
      const own = repeats.filter((node) => node.module === name);
      compiled.set(module, { ...module, symbols, repeats: own, diagnostics });
    }
  }
  return [...new Set(modules)].map((module) => compiled.get(module)!);
}

function findRepeats({ roots, modules }: Mib): MibNode[] {
  const nodes = [...roots];
  for (const { children } of nodes) for (const child of children) nodes.push(child);
  return nodes.filter(
    (node) => node.module && modules.get(node.module)?.symbols.get(node.name) !== node,
  );
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
