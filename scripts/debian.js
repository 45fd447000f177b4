import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from './run.js';

/**
 * Installs the Debian packages whose programs are missing. Where it may not, it prints the line to
 * run and ends the process.
 * @param {Record<string, string>} packageByProgram
 * @returns {void}
 */
export function ensurePrograms(packageByProgram) {
  const missing = Object.entries(packageByProgram)
    .filter(([program]) => !isInstalled(program))
    .map(([, name]) => name);
  if (missing.length === 0) return;

  const isRoot = process.getuid?.() === 0;
  if (!isInstalled('apt-get') || !(isRoot || spawnSync('sudo', ['-n', 'true']).status === 0)) {
    console.error('Some system packages are missing. On Debian, run:\n');
    console.error(`  sudo apt-get update && sudo apt-get install -y ${missing.join(' ')}\n`);
    process.exit(1);
  }
  const install = ['install', '-y', '-qq', '--no-install-recommends', ...missing];
  for (const args of [['update', '-qq'], install]) {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', ...args];
    if (isRoot) run('env', command);
    else run('sudo', ['-n', 'env', ...command]);
  }
}

/**
 * @param {string} program a name, or a path
 * @returns {boolean}
 */
function isInstalled(program) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  if (program.includes('/')) return existsSync(program);
  return folders.some((folder) => existsSync(join(folder, program)));
}
