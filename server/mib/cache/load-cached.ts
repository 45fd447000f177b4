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
import { rememberStamps, type Stamper, stampOf } from './stamp';
import { indexTree, type TreeIndex } from './tree-index';

interface Entry {
  stamps: string;
  index: TreeIndex;
}

interface ListEntry extends Entry {
  /** Finding this folder takes longer than the rest of a hit. */
  base: string;
  sketches: PackedSketches;
}

/** Gives what `loadMib` gives, without the work that an earlier run has done on the same files. */
export function loadCached(options: LoadOptions, cache: CacheFolder): Mib {
  const { directories, modules, precedence, parse } = options;
  if (modules !== 'ALL') return loadList({ ...options, modules }, cache);

  const key = ['tree', directories.map((path) => [resolve(path), path]), precedence, parse];
  // Taken before any file is read, so that a change during the load is not missed.
  const stamps = stampAll(inputsIn([...directories, baseDirectory()]));
  if (stamps === undefined) return loadMib(options);
  let entry = cache.read<Entry>(key);
  if (entry?.stamps !== stamps) {
    const { setFlagsFromString } = process.getBuiltinModule('node:v8');
    // This runs once, so V8's deepest inlining costs more to compile than it saves.
    setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
    // Nearly all that grows old here stays, so a full collection would find nothing.
    setFlagsFromString('--heap-growing-percent=1000');
    const outline = loadMib({ ...options, outline: true });
    entry = { stamps, index: indexTree(outline) };
    setFlagsFromString('--heap-growing-percent=0');
    cache.write(key, entry);
    if (options.outline) return outline;
  }
  return new IndexedMib(entry.index, new CompiledDetails(compiler(options, entry.index)));
}

/** A hit compiles nothing until a description or a diagnostic is asked for. */
function loadList(list: LoadOptions & { modules: readonly string[] }, cache: CacheFolder): Mib {
  const stamper = rememberStamps();
  const options = { ...list, locate: cachedLocator(cache, stamper) };
  const { directories, modules, precedence = 'newest', parse, outline } = options;
  if (modules.length === 0) return resolveModules([], precedence);
  // A file outside the directories has no stamp.
  if (outline || modules.some((word) => !/^[\w-]+$/.test(word) || existsSync(word))) {
    return loadMib(options);
  }

  const places = directories.map((path) => [resolve(path), path]);
  const key = ['list', places, modules, precedence, parse];
  const entry = cache.read<ListEntry>(key);
  if (entry && entry.stamps === stampAll(inputsIn([...directories, entry.base]), stamper)) {
    let whole: Mib | undefined;
    const compile = (): Mib => (whole ??= loadMib(options));
    return new IndexedMib(entry.index, new CompiledDetails(compile, sketchReader(entry.sketches)));
  }
  const base = baseDirectory();
  const inputs = inputsIn([...directories, base]);
  // A file is stamped before it is read, and just before: the system then finds it again quickly.
  const mib = loadMib({ ...options, beforeReading: stamper });
  const stamps = stampAll(inputs, stamper);
  if (stamps !== undefined) {
    cache.write(key, { stamps, base, index: indexTree(mib), sketches: packSketches(mib) });
  }
  return mib;
}

function inputsIn(directories: readonly string[]): string[] {
  // Another build of this program may compile the same files differently.
  return [fileURLToPath(import.meta.url), ...directories.flatMap(listIfReadable)];
}

function stampAll(files: readonly string[], stamper: Stamper = stampOf): string | undefined {
  let stamps = '';
  for (const file of files) {
    const stamp = stamper(file);
    if (stamp === undefined) return undefined;
    stamps += `${file} ${stamp}\n`;
  }
  return stamps;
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
