import { readdirSync, type Stats, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { LIMITS } from '@/lib/limits';
import type { Diagnostic, Finding } from '../diagnostics';
import { moduleNamesIn } from '../parse/headers';
import { explainNoModule } from '../parse/no-module';
import type { ParseOptions } from '../parse/options';
import { outlineOf } from '../parse/outline';
import { parseModules } from '../parse/parser';
import { toSourceText } from './encoding';
import { ReadBuffer } from './read-buffer';
import { Source, type SourcedModule } from './source';

/** Says which file of a directory holds each module. `scan` reads the names out of one file. */
export type ModuleLocator = (
  directory: string,
  files: readonly string[],
  scan: (file: string) => string[],
) => Map<string, string>;

export interface ReadOptions {
  parse?: ParseOptions;
  /** Keeps only what the tree's shape and names need. Its diagnostics are not to be shown. */
  outline?: boolean;
  /** Stands in for reading every file when a module is not in the one named after it. */
  locate?: ModuleLocator;
  /** Told of each file after it is opened and before it is read. */
  onOpen?: (file: string, stats: Stats) => void;
}

const scanEveryFile: ModuleLocator = (_directory, files, scan) =>
  new Map(files.flatMap((file) => scan(file).map((name) => [name, file] as const)));

/** The paths of a directory's entries that may be MIB files, in order. */
export function listFiles(path: string): string[] {
  const prefix = join(path, sep);
  const names = readdirSync(path).filter((name) => !name.startsWith('.'));
  return names.sort().map((name) => prefix + name);
}

/** A folder of MIB files. It parses a file only when one of its modules is wanted. */
export class MibDirectory {
  readonly #path: string;
  readonly #options: ReadOptions;
  readonly #diagnostics: Diagnostic[];
  readonly #files: string[];
  readonly #fileByStem = new Map<string, string>();
  readonly #parsed = new Map<string, SourcedModule[]>();
  readonly #refused = new Set<string>();
  readonly #buffer = new ReadBuffer();
  #fileByModule: Map<string, string> | undefined;

  constructor(path: string, diagnostics: Diagnostic[], options: ReadOptions = {}) {
    this.#path = path;
    this.#options = options;
    this.#diagnostics = diagnostics;
    this.#files = this.#list(path);
    const start = join(path, sep).length;
    for (const file of this.#files) {
      const dot = file.indexOf('.', start);
      this.#fileByStem.set(file.slice(start, dot < 0 ? undefined : dot), file);
    }
  }

  /** Tries the file named after the module first, which spares reading the others. */
  find(name: string): SourcedModule | undefined {
    const within = (file: string | undefined): SourcedModule | undefined =>
      file ? this.parse(file).find(({ parsed }) => parsed.name === name) : undefined;
    return within(this.#fileByStem.get(name)) ?? within(this.#index().get(name));
  }

  /** The file with this name, with or without its extension. */
  fileNamed(name: string): string | undefined {
    const path = join(this.#path, name);
    return this.#files.includes(path) ? path : this.#fileByStem.get(name);
  }

  /** Parses every file. The names come in the order of the files' names. */
  allNames(): string[] {
    const entries = this.#files.flatMap((file) =>
      this.parse(file).map(({ parsed }) => [parsed.name, file] as const),
    );
    this.#fileByModule = new Map(entries);
    return [...this.#fileByModule.keys()];
  }

  #index(): Map<string, string> {
    const { locate = scanEveryFile } = this.#options;
    const scan = (file: string): string[] => moduleNamesIn(this.#read(file));
    return (this.#fileByModule ??= locate(this.#path, this.#files, scan));
  }

  /** The modules in a file, which may lie anywhere. */
  parse(file: string): SourcedModule[] {
    let modules = this.#parsed.get(file);
    if (modules) return modules;
    const text = toSourceText(this.#read(file));
    const { parse, outline } = this.#options;
    const source = new Source(file, outline ? '' : text);
    modules = parseModules(text, parse, this.#buffer.memory).map((whole) => ({
      parsed: outline ? outlineOf(whole) : whole,
      source,
    }));
    this.#parsed.set(file, modules);
    if (text !== '' && modules.length === 0) this.#refuse(file, explainNoModule(text));
    return modules;
  }

  #list(path: string): string[] {
    try {
      return listFiles(path);
    } catch (error) {
      // Most of the usual directories do not exist on any one host.
      if (errorCode(error) !== 'ENOENT') this.#refuseUnreadable(path, error);
      return [];
    }
  }

  #read(file: string): Buffer {
    try {
      const bytes = this.#buffer.read(file, LIMITS.mibFileBytes, this.#options.onOpen);
      if (bytes) return bytes;
      this.#refuse(file, {
        code: 'file-too-large',
        severity: 'error',
        message: `The file is larger than ${LIMITS.mibFileBytes / 2 ** 20} MiB.`,
      });
    } catch (error) {
      if (!isOtherThanFile(file)) this.#refuseUnreadable(file, error);
    }
    return Buffer.alloc(0);
  }

  #refuseUnreadable(path: string, error: unknown): void {
    this.#refuse(path, {
      code: 'unreadable-file',
      severity: 'error',
      message: `It cannot be read (${errorCode(error)}).`,
      mend: 'Check the path and its permissions.',
    });
  }

  #refuse(file: string, finding: Finding): void {
    if (!this.#refused.has(file)) this.#diagnostics.push({ ...finding, file });
    this.#refused.add(file);
  }
}

/** Such as a socket, or another user's folder, which cannot even be opened. */
function isOtherThanFile(path: string): boolean {
  try {
    return !statSync(path).isFile();
  } catch {
    return false;
  }
}

function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : String(error);
}
