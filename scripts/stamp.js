import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

/**
 * Does some work unless it was last done from these same files. The stamp lives among the work's
 * results, so that deleting them also asks for it again.
 * @param {string} stamp
 * @param {string[]} inputs files and folders
 * @param {() => void | Promise<void>} work
 * @returns {Promise<void>}
 */
export async function unlessCurrent(stamp, inputs, work) {
  // Native packages are built for one version of Node's ABI.
  const hash = createHash('sha256').update(process.versions.modules);
  for (const file of inputs.flatMap(filesUnder)) {
    hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  }
  const digest = hash.digest('hex');
  const path = join(root, stamp);
  if (existsSync(path) && readFileSync(path, 'utf8') === digest) return;
  await work();
  writeFileSync(path, digest);
}

/**
 * @param {string} input
 * @returns {string[]}
 */
function filesUnder(input) {
  const stats = statSync(join(root, input), { throwIfNoEntry: false });
  if (!stats || input.endsWith('.test.ts')) return [];
  if (!stats.isDirectory()) return [input];
  return readdirSync(join(root, input))
    .sort()
    .flatMap((name) => filesUnder(`${input}/${name}`));
}
