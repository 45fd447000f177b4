import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Compiler } from '../compile/compiler';
import type { Compiled } from '../compile/text';
import type { MibSource } from './source';

const DEEPEST = 4;

/** A folder and those beneath it. Only the files that are wanted are parsed. */
export class FolderSource implements MibSource {
  fault: string | undefined;
  private paths: string[] | undefined;
  private headers: { name: string; path: string }[] | undefined;

  constructor(
    readonly label: string,
    private readonly compiler: Compiler,
  ) {}

  async *candidates(name: string): AsyncGenerator<Compiled & { file: string }> {
    const paths = (this.paths ??= await this.list());
    const stem = name.toLowerCase();
    const named = paths.filter((path) => basename(path).split('.')[0]!.toLowerCase() === stem);
    yield* await this.compiler.all('files', named);

    this.headers ??= await this.compiler.all('headers', paths);
    const holding = this.headers.filter((header) => header.name === name).map(({ path }) => path);
    yield* await this.compiler.all('files', holding);
  }

  private async list(): Promise<string[]> {
    try {
      return await filesBeneath(this.label, DEEPEST);
    } catch (error) {
      this.fault = `It cannot be read (${(error as NodeJS.ErrnoException).code}).`;
      return [];
    }
  }
}

async function filesBeneath(folder: string, depth: number): Promise<string[]> {
  const found: string[][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.')) continue;
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
    if (target?.isFile()) found.push([path]);
    else if (entry.isDirectory() && depth > 0) {
      found.push(await filesBeneath(path, depth - 1).catch(() => []));
    }
  }
  return found.flat().sort();
}
