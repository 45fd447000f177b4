import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ModuleOrigin, SkippedFile } from '@/lib/api/library';
import { baseDirectory, mendBaseModule } from '@/server/mib/sources/base';
import { DEMO_MODULE } from '@/server/mib/sources/demo-module';
import type { LibraryRecords, LibraryStore } from '@/server/store/library/library';
import type { MibTextRecord } from '@/server/store/library/tables';
import type { Compiler } from './compile/compiler';
import type { StoredModule } from './compile/packed-parse';
import { compileFile, isParseCurrent } from './compile/text';
import { type MibText, toText } from './texts';

export interface HeldModule<Origin extends ModuleOrigin = ModuleOrigin> extends StoredModule {
  readonly origin: Origin;
  readonly file: string;
  readonly text: MibText;
}

export type KeptModule = HeldModule<'uploaded' | 'fetched'>;

export interface FolderFile {
  readonly path: string;
  /** Its size and times when it was read. */
  readonly stamp: string;
  readonly text: MibText;
}

/** What the mounted folders held when they were last read. */
export interface Mounted {
  readonly folders: readonly string[];
  /** Weakest first. */
  readonly files: readonly FolderFile[];
  readonly skipped: readonly SkippedFile[];
}

/** All that the library has. A change makes new holdings, so a failed one costs nothing. */
export interface Holdings {
  readonly base: readonly HeldModule[];
  readonly mounted: Mounted;
  readonly kept: ReadonlyMap<string, KeptModule>;
  readonly disabled: ReadonlySet<string>;
}

/** For each name, the copy that is used. */
export function strongestCopies({ base, mounted, kept }: Holdings): Map<string, HeldModule> {
  const inFolders = mounted.files.flatMap(({ path, text }) => modulesOf('folder', path, text));
  const all = [...base, ...inFolders, ...kept.values()];
  return new Map(all.map((module) => [module.head.name, module]));
}

export function modulesOf<Origin extends ModuleOrigin>(
  origin: Origin,
  file: string,
  text: MibText,
): HeldModule<Origin>[] {
  return text.modules.map((module) => ({ ...module, origin, file, text }));
}

/** Where a file holds a module twice, its later copy. */
export function findModule<Module extends StoredModule>(
  modules: readonly Module[],
  name: string,
): Module | undefined {
  return modules.findLast(({ head }) => head.name === name);
}

export function toNewText(record: MibTextRecord): MibText {
  return { ...toText(record), unsaved: record };
}

export async function readHoldings(store: LibraryStore, compiler: Compiler): Promise<Holdings> {
  const { modules, folderFiles, disabled } = await store.read();
  const digests = [...modules, ...folderFiles].map(({ digest }) => digest);
  const texts = await readTexts(store, compiler, digests);
  const files = folderFiles.map(({ digest, ...file }) => ({ ...file, text: texts.get(digest)! }));
  const mounted = { folders: [], files, skipped: [] };
  return { base: readBase(), mounted, kept: toKept(modules, texts), disabled: new Set(disabled) };
}

/** The holdings with what other replicas have changed, if they have changed anything. */
export async function readChanges(
  store: LibraryStore,
  compiler: Compiler,
  holdings: Holdings,
): Promise<Holdings | undefined> {
  const { modules, disabled } = await store.read();
  const held = new Map([...holdings.kept.values()].map(({ text }) => [text.digest, text]));
  const lacking = modules.map(({ digest }) => digest).filter((digest) => !held.has(digest));
  const texts = new Map([...held, ...(await readTexts(store, compiler, lacking))]);
  // A later change has removed it, and news of that is on its way.
  if (lacking.some((digest) => !texts.has(digest))) return undefined;

  const kept = toKept(modules, texts);
  const isSame =
    kept.size === holdings.kept.size &&
    [...kept].every(([name, { origin, file, text }]) => {
      const own = holdings.kept.get(name);
      return own?.origin === origin && own.file === file && own.text.digest === text.digest;
    }) &&
    disabled.length === holdings.disabled.size &&
    disabled.every((name) => holdings.disabled.has(name));
  return isSame ? undefined : { ...holdings, kept, disabled: new Set(disabled) };
}

async function readTexts(
  store: LibraryStore,
  compiler: Compiler,
  digests: readonly string[],
): Promise<Map<string, MibText>> {
  const texts = new Map<string, MibText>();
  const stale: MibTextRecord[] = [];
  for await (const record of store.texts(digests)) {
    if (isParseCurrent(record)) texts.set(record.digest, toText(record));
    else stale.push(record);
  }
  for await (const record of compiler.run('parseAgain', stale)) {
    texts.set(record.digest, toNewText(record));
  }
  return texts;
}

function toKept(
  modules: LibraryRecords['modules'],
  texts: ReadonlyMap<string, MibText>,
): Map<string, KeptModule> {
  const kept = new Map<string, KeptModule>();
  for (const { name, origin, file, digest } of modules) {
    const module = findModule(modulesOf(origin, file, texts.get(digest)!), name);
    if (module) kept.set(name, module);
  }
  return kept;
}

/** Whether a start has found anything to store: a new parse, or a folder's file that has gone. */
export function differsFromStored({ kept, mounted }: Holdings, stored: Holdings): boolean {
  return (
    mounted.files.length !== stored.mounted.files.length ||
    [...kept.values(), ...mounted.files].some(({ text }) => text.unsaved)
  );
}

export async function writeHoldings(store: LibraryStore, holdings: Holdings): Promise<void> {
  const kept = [...holdings.kept.values()];
  const { files } = holdings.mounted;
  const records: LibraryRecords = {
    modules: kept.map(({ head: { name }, origin, file, text: { digest } }) => ({
      name,
      origin,
      file,
      digest,
    })),
    folderFiles: files.map(({ path, stamp, text: { digest } }) => ({ path, stamp, digest })),
    disabled: [...holdings.disabled],
  };
  const texts = [...new Set([...kept, ...files].map(({ text }) => text))];
  await store.write(
    records,
    texts.flatMap(({ unsaved }) => unsaved ?? []),
  );
  for (const text of texts) text.unsaved = undefined;
}

function readBase(): HeldModule[] {
  const directory = baseDirectory();
  const files = readdirSync(directory).map((file) => ({
    file,
    bytes: readFileSync(join(directory, file)),
  }));
  files.push({ file: DEMO_MODULE.file, bytes: Buffer.from(DEMO_MODULE.text) });
  return files.flatMap(({ file, bytes }) => {
    const compiled = compileFile(bytes, mendBaseModule);
    return 'record' in compiled ? modulesOf('base', file, toText(compiled.record)) : [];
  });
}
