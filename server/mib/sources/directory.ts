import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { LIMITS } from '@/lib/limits';
import type { Diagnostic, Finding } from '../diagnostics';
import { findHeaders } from '../parse/headers';
import { parseModules } from '../parse/parser';
import { toSourceText } from './encoding';
import { Source, type SourcedModule } from './source';

/** A folder of MIB files. It parses a file only when one of its modules is wanted. */
export class MibDirectory {
  readonly #diagnostics: Diagnostic[];
  readonly #files: string[];
  readonly #fileByStem: Map<string, string>;
  readonly #parsed = new Map<string, SourcedModule[]>();
  readonly #refused = new Set<string>();
  #fileByModule: Map<string, string> | undefined;

  constructor(path: string, diagnostics: Diagnostic[]) {
    this.#diagnostics = diagnostics;
    this.#files = this.#list(path);
    this.#fileByStem = new Map(this.#files.map((file) => [basename(file).split('.')[0]!, file]));
  }

  /** Tries the file named after the module first, which spares reading the others. */
  find(name: string): SourcedModule | undefined {
    const within = (file: string | undefined): SourcedModule | undefined =>
      file ? this.#parse(file).find(({ parsed }) => parsed.name === name) : undefined;
    return within(this.#fileByStem.get(name)) ?? within(this.#index().get(name));
  }

  /** Parses every file. The names come in the order of the files' names. */
  allNames(): string[] {
    const entries = this.#files.flatMap((file) =>
      this.#parse(file).map(({ parsed }) => [parsed.name, file] as const),
    );
    this.#fileByModule = new Map(entries);
    return [...this.#fileByModule.keys()];
  }

  #index(): Map<string, string> {
    return (this.#fileByModule ??= new Map(
      this.#files.flatMap((file) =>
        findHeaders(this.#read(file)).map(({ name }) => [name, file] as const),
      ),
    ));
  }

  #parse(file: string): SourcedModule[] {
    let modules = this.#parsed.get(file);
    if (modules) return modules;
    const text = this.#read(file);
    const source = new Source(file, text);
    modules = parseModules(text).map((parsed) => ({ parsed, source }));
    this.#parsed.set(file, modules);
    if (text !== '' && modules.length === 0) {
      this.#refuse(file, {
        code: 'no-module',
        severity: 'warning',
        message: 'The file holds no MIB module.',
        mend: 'A module starts with NAME DEFINITIONS ::= BEGIN.',
      });
    }
    return modules;
  }

  #list(path: string): string[] {
    try {
      const names = readdirSync(path).filter((name) => !name.startsWith('.'));
      return names.sort().map((name) => join(path, name));
    } catch (error) {
      // Most of the usual directories do not exist on any one host.
      if (errorCode(error) !== 'ENOENT') this.#refuseUnreadable(path, error);
      return [];
    }
  }

  #read(file: string): string {
    try {
      const stats = statSync(file);
      if (!stats.isFile()) return '';
      if (stats.size <= LIMITS.mibFileBytes) return toSourceText(readFileSync(file));
      this.#refuse(file, {
        code: 'file-too-large',
        severity: 'error',
        message: `The file is larger than ${LIMITS.mibFileBytes / 2 ** 20} MiB.`,
      });
    } catch (error) {
      this.#refuseUnreadable(file, error);
    }
    return '';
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

function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : String(error);
}
