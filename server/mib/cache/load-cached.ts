import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadMib, type LoadOptions } from '../load';
import { resolveModules } from '../resolve/resolve';
import { baseDirectory } from '../sources/base';
import { ModuleCatalog } from '../sources/catalog';
import { listFiles, type ModuleLocator } from '../sources/directory';
import type { Mib } from '../tree';
import { type Compile, CompiledDetails } from './compiled-details';
import type { CacheFolder } from './folder';
import { IndexedMib } from './indexed-mib';
import { cachedLocator } from './locator';
import { packSketches, sketchReader, type PackedSketches } from './sketch';
import { Stamps } from './stamp';
import { indexTree, type TreeIndex } from './tree-index';

interface Entry {
  stamp: string;
  index: TreeIndex;
}

interface ListEntry extends Entry {
  /** Finding this folder takes longer than the rest of a hit. */
  base: string;
  sketches: PackedSketches;
}

/** Gives what `loadMib` gives, without the work that an earlier run has done on the same files. */
export function loadCached(options: LoadOptions, cache: CacheFolder): Mib {
  const { modules } = options;
  return modules === 'ALL' ? loadAll(options, cache) : loadList({ ...options, modules }, cache);
}

/** Only the tree's outline is compiled and kept. A module is compiled whole when it is needed. */
function loadAll(options: LoadOptions, cache: CacheFolder): Mib {
  const { directories, precedence, parse } = options;
  const open = (index: TreeIndex): Mib =>
    new IndexedMib(index, new CompiledDetails(compiler(options, index)));
  const key = ['tree', placesOf(directories), precedence, parse];
  const inputs = inputsIn([...directories, baseDirectory()]);
  const stamps = new Stamps();
  const entry = cache.read<Entry>(key);
  if (entry && entry.stamp === stamps.ofAll(inputs)) return open(entry.index);

  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  // This runs once, so V8's deepest inlining costs more to compile than it saves.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // Nearly all that grows old here stays, so a full collection would find nothing.
  setFlagsFromString('--heap-growing-percent=1000');
  const outline = loadMib({ ...options, outline: true, onOpen: stamps.of });
  const index = indexTree(outline);
  setFlagsFromString('--heap-growing-percent=0');
  const stamp = stamps.ofAll(inputs);
  if (stamp !== undefined) cache.write(key, { stamp, index } satisfies Entry);
  return options.outline ? outline : open(index);
}

/** A hit compiles nothing until a description or a diagnostic is asked for. */
function loadList(options: LoadOptions & { modules: readonly string[] }, cache: CacheFolder): Mib {
  const { directories, modules, precedence = 'newest', parse, outline } = options;
  if (modules.length === 0) return resolveModules([], precedence);
  const stamps = new Stamps();
  const load = (): Mib => loadMib({ ...options, ...cachedLocator(cache, stamps) });
  // A file outside the directories has no stamp.
  if (outline || modules.some((word) => !/^[\w-]+$/.test(word) || existsSync(word))) return load();

  const key = ['list', placesOf(directories), modules, precedence, parse];
  const entry = cache.read<ListEntry>(key);
  if (entry && entry.stamp === stamps.ofAll(inputsIn([...directories, entry.base]))) {
    let whole: Mib | undefined;
    const compile = (): Mib => (whole ??= load());
    return new IndexedMib(entry.index, new CompiledDetails(compile, sketchReader(entry.sketches)));
  }
  const base = baseDirectory();
  const inputs = inputsIn([...directories, base]);
  const mib = load();
  const stamp = stamps.ofAll(inputs);
  if (stamp !== undefined) {
    const sketches = packSketches(mib);
    cache.write(key, { stamp, base, index: indexTree(mib), sketches } satisfies ListEntry);
  }
  return mib;
}

function placesOf(directories: readonly string[]): string[][] {
  return directories.map((path) => [resolve(path), path]);
}

/** They are listed before a load, so that a file added during it is not taken as loaded. */
function inputsIn(directories: readonly string[]): string[] {
  // Another build of this program may compile the same files differently.
  return [fileURLToPath(import.meta.url), ...directories.flatMap(listIfReadable)];
}

function listIfReadable(directory: string): string[] {
  try {
    return existsSync(directory) ? listFiles(directory) : [];
  } catch {
    return [];
  }
}

function compiler(options: LoadOptions, { modules }: TreeIndex): Compile {
  const locate: ModuleLocator = (_directory, files) => {
    const here = new Set(files);
    return new Map(modules.filter(({ file }) => here.has(file)).map((m) => [m.name, m.file]));
  };
  let catalog: ModuleCatalog | undefined;
  return (module) => {
    if (module === undefined) return loadMib(options);
    catalog ??= new ModuleCatalog(options.directories, { ...options, locate });
    return resolveModules(catalog.withImports([module]), options.precedence ?? 'newest');
  };
}
