import { statSync } from 'node:fs';
import type { Diagnostic } from '../diagnostics';
import { successorOf } from '../successors';
import { baseDirectory, mendBaseModule, SUPERSEDED_BASE_MODULE } from './base';
import { MibDirectory, type ReadOptions } from './directory';
import type { SourcedModule } from './source';

/** Finds modules by name in a list of directories, and last among the base modules. */
export class ModuleCatalog {
  readonly diagnostics: Diagnostic[] = [];
  readonly #strongestFirst: MibDirectory[];
  readonly #base: MibDirectory;

  constructor(directories: readonly string[], options: ReadOptions = {}) {
    const paths = [...new Set(directories.toReversed())];
    this.#strongestFirst = paths.map((path) => new MibDirectory(path, this.diagnostics, options));
    this.#base = new MibDirectory(baseDirectory(), this.diagnostics, options);
  }

  /** In the order in which Net-SNMP loads them: the last file of the last directory first. */
  allNames(): string[] {
    const names = this.#strongestFirst.flatMap((directory) => directory.allNames().reverse());
    const base = this.#base.allNames().filter((name) => name !== SUPERSEDED_BASE_MODULE);
    // A module of the SMIv2 base should not lose its OIDs to MIB-II by coming after it.
    base.sort((a, b) => Number(a.startsWith('RFC')) - Number(b.startsWith('RFC')));
    return [...new Set([...names, ...base])];
  }

  /** The module of this name; or else those in the file of this name, or at this path. */
  named(word: string): SourcedModule[] {
    const module = /^[\w-]+$/.test(word) ? this.#find(word) : undefined;
    if (module) return [module];
    const file = isFile(word)
      ? word
      : this.#strongestFirst.map((directory) => directory.fileNamed(word)).find(Boolean);
    return file === undefined ? [] : this.inFile(file);
  }

  inFile(file: string): SourcedModule[] {
    return this.#base.parse(file);
  }

  /**
   * The wanted modules and all that they import, each after its imports. A module that is given
   * whole stands in for any other of its name.
   */
  withImports(modules: readonly (string | SourcedModule)[]): SourcedModule[] {
    const given = new Map<string, SourcedModule>();
    const wanted = modules.map((module) => {
      if (typeof module === 'string') return module;
      given.set(module.parsed.name, module);
      return module.parsed.name;
    });
    const ordered: SourcedModule[] = [];
    const found = new Map<string, boolean>();
    const pending: (string | SourcedModule)[] = wanted.toReversed();
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next !== 'string') {
        ordered.push(next);
      } else if (!found.has(next)) {
        const module = given.get(next) ?? this.#find(next);
        found.set(next, module !== undefined);
        const successor = module ? undefined : successorOf(next);
        if (successor) pending.push(successor);
        if (!module) continue;
        pending.push(module);
        for (const { module: name } of module.parsed.imports.toReversed()) pending.push(name);
      }
    }
    for (const name of new Set(wanted)) {
      if (found.get(name)) continue;
      this.diagnostics.push({
        code: 'missing-module',
        severity: 'error',
        module: name,
        message: `No MIB directory holds the module ${name}.`,
        mend: 'Check its name, or add its file to a MIB directory.',
      });
    }
    return ordered;
  }

  #find(name: string): SourcedModule | undefined {
    for (const directory of this.#strongestFirst) {
      const module = directory.find(name);
      if (module) return module;
    }
    const base = this.#base.find(name);
    return base && { ...base, parsed: mendBaseModule(base.parsed) };
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
