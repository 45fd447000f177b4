import type { Diagnostic } from '@/server/mib/diagnostics';
import { resolveModules } from '@/server/mib/resolve/resolve';
import { SUPERSEDED_BASE_MODULE } from '@/server/mib/sources/base';
import type { Source } from '@/server/mib/sources/source';
import { successorOf } from '@/server/mib/successors';
import type { Mib } from '@/server/mib/tree';
import { type HeldModule, type Holdings, strongestCopies } from './holdings';
import type { OpenTexts } from './texts';

export type ImportState = 'present' | 'missing' | 'disabled';

/** The library at one moment: its holdings, linked into a tree. */
export class Edition {
  /** By name, in order. Disabled modules are here, and not in the tree. */
  readonly modules: ReadonlyMap<string, HeldModule>;
  readonly mib: Mib;
  /** For each imported name, the enabled modules that import it. */
  readonly importers = new Map<string, string[]>();
  private readonly diagnostics = new Map<string | undefined, Diagnostic[]>();

  constructor(
    readonly holdings: Holdings,
    private readonly texts: OpenTexts,
  ) {
    const modules = new Map([...strongestCopies(holdings)].sort(([a], [b]) => (a < b ? -1 : 1)));
    for (const [name, module] of modules) {
      if (holdings.disabled.has(name)) continue;
      for (const imported of importsOf(module)) append(this.importers, imported, name);
    }
    if (
      modules.get(SUPERSEDED_BASE_MODULE)?.origin === 'base' &&
      !this.importers.has(SUPERSEDED_BASE_MODULE)
    ) {
      modules.delete(SUPERSEDED_BASE_MODULE);
      for (const [name, importers] of this.importers) {
        this.importers.set(
          name,
          importers.filter((importer) => modules.has(importer)),
        );
      }
    }
    this.modules = modules;

    const enabled = [...modules.values()].filter(({ parsed }) => this.isEnabled(parsed.name));
    this.mib = resolveModules(
      enabled.map((module) => ({ parsed: module.parsed, source: this.sourceOf(module) })),
      'newest',
    );
    for (const each of this.mib.diagnostics) append(this.diagnostics, each.module, each);
  }

  isEnabled(name: string): boolean {
    return this.modules.has(name) && !this.holdings.disabled.has(name);
  }

  sourceOf({ file, text }: HeldModule): Source {
    return this.texts.sourceOf(file, text);
  }

  stateOf(imported: string): ImportState {
    if (this.isEnabled(imported) || this.isEnabled(successorOf(imported) ?? '')) return 'present';
    return this.modules.has(imported) ? 'disabled' : 'missing';
  }

  /** Of a module that is not in the tree, only what parsing found is known. */
  problemsOf(module: HeldModule): readonly Diagnostic[] {
    const { name, findings } = module.parsed;
    if (this.isEnabled(name) && this.modules.get(name)?.parsed === module.parsed) {
      return this.diagnostics.get(name) ?? [];
    }
    const source = this.sourceOf(module);
    return findings.map(({ at, ...finding }) => ({ ...finding, ...source.locate(at) }));
  }
}

export function importsOf({ parsed }: HeldModule): string[] {
  return [...new Set(parsed.imports.map(({ module }) => module))];
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
