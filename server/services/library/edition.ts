import type { Diagnostic } from '@/server/mib/diagnostics';
import { resolveInSteps } from '@/server/mib/resolve/resolve';
import { SUPERSEDED_BASE_MODULE } from '@/server/mib/sources/base';
import type { Source } from '@/server/mib/sources/source';
import { successorOf } from '@/server/mib/successors';
import type { Mib } from '@/server/mib/tree';
import { TimeSlices } from '../time-slices';
import { type HeldModule, type Holdings, strongestCopies } from './holdings';
import type { OpenTexts } from './texts';

export type ImportState = 'present' | 'missing' | 'disabled';

/** The library at one moment: its holdings, linked into a tree. */
export class Edition {
  private readonly diagnostics = new Map<string | undefined, Diagnostic[]>();

  private constructor(
    readonly holdings: Holdings,
    private readonly texts: OpenTexts,
    /** By name, in order. Disabled modules are here, and not in the tree. */
    readonly modules: ReadonlyMap<string, HeldModule>,
    /** For each imported name, the enabled modules that import it. */
    readonly importers: ReadonlyMap<string, string[]>,
    readonly mib: Mib,
  ) {
    for (const each of mib.diagnostics) append(this.diagnostics, each.module, each);
  }

  /** A tree cannot be handed over from a worker, so it is linked here, between requests. */
  static async link(holdings: Holdings, texts: OpenTexts): Promise<Edition> {
    const modules = new Map([...strongestCopies(holdings)].sort(([a], [b]) => (a < b ? -1 : 1)));
    const enabled = (): HeldModule[] =>
      [...modules.values()].filter(({ parsed }) => !holdings.disabled.has(parsed.name));
    const isWanted = enabled().some((module) => importsOf(module).includes(SUPERSEDED_BASE_MODULE));
    if (modules.get(SUPERSEDED_BASE_MODULE)?.origin === 'base' && !isWanted) {
      modules.delete(SUPERSEDED_BASE_MODULE);
    }
    const importers = new Map<string, string[]>();
    for (const module of enabled()) {
      for (const imported of importsOf(module)) append(importers, imported, module.parsed.name);
    }

    const steps = resolveInSteps(
      enabled().map(({ parsed, file, text }) => ({ parsed, source: texts.sourceOf(file, text) })),
      'newest',
    );
    const slices = new TimeSlices();
    let step = steps.next();
    for (; !step.done; step = steps.next()) await slices.share();
    return new Edition(holdings, texts, modules, importers, step.value);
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
