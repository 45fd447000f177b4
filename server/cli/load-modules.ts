import { isAbsolute, join } from 'node:path';
import { CacheFolder } from '@/server/mib/cache/folder';
import { loadCached } from '@/server/mib/cache/load-cached';
import { cachedLocator } from '@/server/mib/cache/locator';
import { loadMib } from '@/server/mib/load';
import { moduleIn } from '@/server/mib/names';
import { ModuleCatalog } from '@/server/mib/sources/catalog';
import type { Mib } from '@/server/mib/tree';
import type { MibOptions } from '@/server/netsnmp/mib-options';
import { DEFAULT_MODULES, mibDirectories, mibModules } from '@/server/netsnmp/mib-search';
import { isAskedFor, printDiagnostics } from './diagnostic-lines';
import { printError } from './terminal';

/** Loads what the options ask for, and each module that one of `names` mentions. */
export function loadModules(
  options: MibOptions,
  names: readonly string[],
  { outline = false } = {},
): Mib {
  const listed = mibModules(process.env, options.mibs);
  const mentioned = names.flatMap((name) => moduleIn(name) ?? []);
  const wantsDiagnostics = options.showErrors || options.warningLevel > 0;
  const load = {
    directories: mibDirectories(process.env, options.mibDirectories),
    modules: listed === 'ALL' ? listed : [...listed, ...mentioned],
    precedence: options.lastLoadedWins ? 'last-loaded' : 'first-loaded',
    parse: options.parse,
    outline: outline && !wantsDiagnostics,
  } as const;
  const cache = cacheFolder();
  const mib = cache ? loadCached(load, cache) : loadMib(load);

  if (listed !== 'ALL') {
    // Few hosts have all of the default list.
    const isOwed = (module: string): boolean =>
      !DEFAULT_MODULES.includes(module) ||
      mentioned.includes(module) ||
      (options.mibs ?? process.env.MIBS ?? '').split(/^[+-]|:/).includes(module);
    const lines = mib.diagnostics
      .filter(({ code, file, module = '' }) => code === 'missing-module' && !file && isOwed(module))
      .map(({ module }) => `Cannot find module (${module}): At line 1 in (none)`);
    if (lines.length > 0) printError(`MIB search path: ${load.directories.join(':')}`, ...lines);
  }
  if (wantsDiagnostics) {
    printDiagnostics(mib.diagnostics.filter((each) => each.file && isAskedFor(each, options)));
  }
  return mib;
}

/** The MIB directories that the options name, beneath `stronger`. */
export function openCatalog(options: MibOptions, stronger: readonly string[] = []): ModuleCatalog {
  const cache = cacheFolder();
  const directories = [...mibDirectories(process.env, options.mibDirectories), ...stronger];
  return new ModuleCatalog(directories, {
    parse: options.parse,
    locate: cache && cachedLocator(cache),
  });
}

function cacheFolder(): CacheFolder | undefined {
  const { XDG_CACHE_HOME = '', HOME = '' } = process.env;
  // The XDG specification has a relative path ignored.
  const root = [XDG_CACHE_HOME, join(HOME, '.cache')].find((path) => isAbsolute(path));
  return root === undefined ? undefined : new CacheFolder(join(root, 'mibdeck', 'mibs'));
}
