import type { IndexedMib } from '@/server/mib/cache/indexed-mib';
import type { Diagnostic } from '@/server/mib/diagnostics';
import { SUPERSEDED_BASE_MODULE } from '@/server/mib/sources/base';
import { successorOf } from '@/server/mib/successors';
import { type HeldModule, type Holdings, strongestCopies } from './holdings';
import type { Linker } from './linker';

export type ImportState = 'present' | 'missing' | 'disabled';

/** The library at one moment: its holdings, linked into a tree. */
export class Edition {
  private readonly diagnostics = new Map<string | undefined, Diagnostic[]>();

  private constructor(
    readonly holdings: Holdings,
    readonly linker: Linker,
    /** By name, in order. Disabled modules are here, and not in the tree. */
    readonly modules: ReadonlyMap<string, HeldModule>,
    /** For each imported name, the enabled modules that import it. */
    readonly importers: ReadonlyMap<string, string[]>,
    readonly mib: IndexedMib,
  ) {
    for (const each of mib.diagnostics) append(this.diagnostics, each.module, each);
  }

  static async link(holdings: Holdings, linker: Linker): Promise<Edition> {
    const modules = new Map([...strongestCopies(holdings)].sort(([a], [b]) => (a < b ? -1 : 1)));
    const enabled = (): HeldModule[] =>
      [...modules.values()].filter(({ head }) => !holdings.disabled.has(head.name));
    const isWanted = enabled().some(({ head }) => head.imports.includes(SUPERSEDED_BASE_MODULE));
    if (modules.get(SUPERSEDED_BASE_MODULE)?.origin === 'base' && !isWanted) {
      modules.delete(SUPERSEDED_BASE_MODULE);
    }
    const importers = new Map<string, string[]>();
    for (const { head } of enabled()) {
      for (const imported of head.imports) append(importers, imported, head.name);
    }
    return new Edition(holdings, linker, modules, importers, await linker.link(enabled()));
  }

  isEnabled(name: string): boolean {
    return this.modules.has(name) && !this.holdings.disabled.has(name);
  }

  stateOf(imported: string): ImportState {
    if (this.isEnabled(imported) || this.isEnabled(successorOf(imported) ?? '')) return 'present';
    return this.modules.has(imported) ? 'disabled' : 'missing';
  }

  /** Of a module that is not in the tree, only what parsing found is known. */
  problemsOf(module: HeldModule): readonly Diagnostic[] {
    const { name, findings } = module.head;
    if (this.isEnabled(name) && this.modules.get(name)?.head === module.head) {
      return this.diagnostics.get(name) ?? [];
    }
    const source = this.linker.sourceOf(module);
    return findings.map(({ at, ...finding }) => ({ ...finding, ...source.locate(at) }));
  }
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
