import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Unpacks one of the corpus's archives of MIBs. Gives the folders that hold files, in order. */
export function unpackMibs(corpus: string, archive: string, scratch: string): string[] {
  const folder = mkdtempSync(join(scratch, 'mibs-'));
  execFileSync('tar', ['-xzf', join(corpus, 'mibs', archive), '-C', folder]);
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile());
  return [...new Set(files.map(({ parentPath }) => parentPath))].sort();
}
