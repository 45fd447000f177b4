import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runBin } from './run.js';
import { unlessCurrent } from './stamp.js';

const SHARED_INPUTS = ['lib', 'package.json', 'package-lock.json', 'tsconfig.json'];

/**
 * Bundles server/ into dist/, with a chunk for each subcommand.
 * @returns {Promise<void>}
 */
export function ensureServer() {
  return unlessCurrent(
    'dist/.stamp',
    ['server', 'scripts/bundle.js', ...SHARED_INPUTS],
    async () => {
      const { build } = await import('esbuild');
      const bin = join(root, 'dist/mibdeck.js');
      rmSync(join(root, 'dist'), { recursive: true, force: true });
      await build({
        absWorkingDir: root,
        entryPoints: { mibdeck: 'server/main.ts' },
        outdir: 'dist',
        bundle: true,
        splitting: true,
        packages: 'external',
        platform: 'node',
        target: 'node20',
        format: 'esm',
        logLevel: 'warning',
      });
      writeFileSync(bin, `#!/usr/bin/env node\n${readFileSync(bin, 'utf8')}`);
      chmodSync(bin, 0o755);
    },
  );
}

/** @returns {Promise<void>} */
export function ensurePages() {
  const inputs = ['app', 'components', 'next.config.ts', 'postcss.config.mjs', ...SHARED_INPUTS];
  return unlessCurrent('.next/mibdeck-stamp', inputs, () => runBin('next', ['build']));
}
