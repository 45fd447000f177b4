import { isAbsolute, join } from 'node:path';
import { CacheFolder } from '@/server/mib/cache/folder';
import { loadCached } from '@/server/mib/cache/load-cached';
import { cachedLocator } from '@/server/mib/cache/locator';
import { loadMib } from '@/server/mib/load';
import { moduleIn } from '@/server/mib/names';
import { ModuleCatalog } from '@/server/mib/sources/catalog';
import type { Mib } from '@/server/mib/tree';
import { defaultLogOptions } from '@/server/netsnmp/log/options';
import type { MibOptions } from '@/server/netsnmp/mib-options';
import { mibDirectories, mibModules } from '@/server/netsnmp/mib-search';
import { diagnosticLine, isAskedFor } from './diagnostic-lines';
import { Log } from '../runner/log';

interface Loading {
  outline?: boolean;
  log?: Log;
}

/** Loads what the options ask for, and each module that one of `names` mentions. */
export function loadModules(
  options: MibOptions,
  names: readonly string[],
  { outline = false, log = new Log(defaultLogOptions()) }: Loading = {},
): Mib {
  const typed = names.map((name) => (options.namePrefix ?? '') + name);
  const setting = options.mibs ?? process.env.MIBS ?? configuredModules(options, typed);
  const listed = mibModules({}, setting);
  const mentioned = typed.flatMap((name) => moduleIn(name) ?? []);
  const { files } = options.configured;
  const wantsDiagnostics = options.showErrors || options.warningLevel > 0;
  const load = {
    directories: directoriesOf(options),
    modules: listed === 'ALL' ? listed : [...listed, ...mentioned],
    files,
    precedence: options.lastLoadedWins ? 'last-loaded' : 'first-loaded',
    parse: options.parse,
    outline: outline && !wantsDiagnostics,
  } as const;
  log.debug(
    'init_mib',
    `Seeking ${listed.toString() || 'nothing'} in ${load.directories.join(':')}`,
  );
  const cache = cacheFolder();
  const mib = cache && files.length === 0 ? loadCached(load, cache) : loadMib(load);

  // Few hosts have all of the default list, so only a module that was named is missed.
  const owed = [...(setting ?? '').split(/^[+-]|:/).filter(Boolean), ...files, ...mentioned];
  if (listed !== 'ALL' && owed.some((module) => !mib.modules.has(module))) {
    const lines = mib.diagnostics
      .filter(
        ({ code, file, module = '' }) =>
          code === 'missing-module' && !file && owed.includes(module),
      )
      .map(({ module }) => `Cannot find module (${module}): At line 1 in (none)`);
    if (lines.length > 0) {
      log.write('err', `MIB search path: ${load.directories.join(':')}`, ...lines);
    }
  }
  if (wantsDiagnostics) {
    for (const each of mib.diagnostics) {
      if (!each.file || !isAskedFor(each, options)) continue;
      log.write(each.severity === 'error' ? 'err' : 'warning', diagnosticLine(each));
    }
  }
  return mib;
}

/** Debian's snmp.conf says `mibs :`. A bare name could then only fail, so it gets the default list. */
function configuredModules({ configured }: MibOptions, names: string[]): string | undefined {
  const isBare = (name: string): boolean => /^(?!iso\b)[a-z][^:]*$/i.test(name);
  return /^:*$/.test(configured.modules ?? '') && names.some(isBare)
    ? undefined
    : configured.modules;
}

function directoriesOf({ mibDirectories: given, configured }: MibOptions): string[] {
  return mibDirectories(process.env, given ?? process.env.MIBDIRS ?? configured.directories);
}

/** The MIB directories that the options name, beneath `stronger`. */
export function openCatalog(options: MibOptions, stronger: readonly string[] = []): ModuleCatalog {
  const cache = cacheFolder();
  const directories = [...directoriesOf(options), ...stronger];
  return new ModuleCatalog(directories, {
    parse: options.parse,
    ...(cache && cachedLocator(cache)),
  });
}

function cacheFolder(): CacheFolder | undefined {
  const { XDG_CACHE_HOME = '', HOME = '' } = process.env;
  // The XDG specification has a relative path ignored.
  const root = [XDG_CACHE_HOME, join(HOME, '.cache')].find((path) => isAbsolute(path));
  return root === undefined ? undefined : new CacheFolder(join(root, 'mibdeck', 'mibs'));
}
