import type { Precedence } from './resolve/precedence';
import { resolveModules } from './resolve/resolve';
import { ModuleCatalog } from './sources/catalog';
import type { Mib } from './tree';

export interface LoadOptions {
  /** Later directories win. The base modules lie beneath them all. */
  directories: readonly string[];
  /** Their imports are loaded too. One that is not found becomes a `missing-module` diagnostic. */
  modules: 'ALL' | readonly string[];
  /** `newest` unless given. Output that must equal Net-SNMP's needs `first-loaded`. */
  precedence?: Precedence;
}

/** Compiles modules into one tree. A fault in a file is a diagnostic, never an exception. */
export function loadMib({ directories, modules, precedence = 'newest' }: LoadOptions): Mib {
  const catalog = new ModuleCatalog(directories);
  const loaded = catalog.withImports(modules === 'ALL' ? catalog.allNames() : modules);
  const mib = resolveModules(loaded, precedence);
  return { ...mib, diagnostics: [...catalog.diagnostics, ...mib.diagnostics] };
}
