import { run } from './run.js';
import { unlessCurrent } from './stamp.js';

/**
 * Installs the locked packages, unless they are in place.
 * @returns {Promise<void>}
 */
export function ensurePackages() {
  return unlessCurrent('node_modules/.mibdeck-stamp', ['package-lock.json'], () => {
    console.log('Installing packages. Where SQLite must be compiled, this takes a few minutes.');
    run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'], { JOBS: 'max' });
  });
}
