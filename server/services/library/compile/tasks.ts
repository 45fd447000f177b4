import { readFileSync, statSync } from 'node:fs';
import { LIMITS } from '@/lib/limits';
import { moduleNamesIn } from '@/server/mib/parse/headers';
import type { MibTextRecord } from '@/server/store/library/tables';
import { TOO_LARGE } from './chunks';
import { type Compiled, compileFile, parseAgain } from './text';
import { Unpacker } from './unpack';

/** A received file, waiting on disk under a name of our own. */
export interface Upload {
  file: string;
  path: string;
  size: number;
}

export type CompiledMember = Compiled & { file: string; fraction: number };

export type Tasks = typeof TASKS;

/** What the worker does. Each task yields its results as it has them. */
export const TASKS = {
  async *uploads(uploads: readonly Upload[]): AsyncGenerator<CompiledMember> {
    const unpacker = new Unpacker();
    const total = uploads.reduce((sum, { size }) => sum + size, 0) || 1;
    let done = 0;
    for (const { file, path, size } of uploads) {
      for await (const member of unpacker.members(file, path)) {
        const fraction = (done + unpacker.fraction * size) / total;
        const compiled = 'bytes' in member ? compileFile(member.bytes) : member;
        yield { ...compiled, file: member.file, fraction };
      }
      done += size;
    }
  },

  *files(paths: readonly string[]): Generator<CompiledMember> {
    for (const [position, file] of paths.entries()) {
      const content = read(file);
      const compiled = 'reason' in content ? content : compileFile(content);
      yield { ...compiled, file, fraction: position / paths.length };
    }
  },

  *download(bytes: Uint8Array): Generator<Compiled> {
    yield compileFile(Buffer.from(bytes));
  },

  *parseAgain(records: readonly MibTextRecord[]): Generator<MibTextRecord> {
    for (const record of records) yield parseAgain(record);
  },

  /** Tells which file holds which module, without parsing any. */
  *headers(paths: readonly string[]): Generator<{ name: string; path: string }> {
    for (const path of paths) {
      const content = read(path);
      if ('reason' in content) continue;
      for (const name of moduleNamesIn(content)) yield { name, path };
    }
  },
};

function read(path: string): Buffer | { reason: string } {
  try {
    if (statSync(path).size <= LIMITS.mibFileBytes) return readFileSync(path);
    return { reason: TOO_LARGE };
  } catch (error) {
    return { reason: `It cannot be read (${(error as NodeJS.ErrnoException).code}).` };
  }
}
