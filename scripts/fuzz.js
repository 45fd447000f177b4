import { ensurePackages } from './install.js';
import { root, run } from './run.js';

const BUNDLE = 'node_modules/.cache/mibdeck-fuzz';

await ensurePackages();

// Bundled, each target starts several times as fast, and runs as the product's own bundle does.
const { build } = await import('esbuild');
await build({
  absWorkingDir: root,
  entryPoints: ['fuzz/main.ts', 'fuzz/worker.ts', 'fuzz/watchdog.ts'],
  outdir: BUNDLE,
  outExtension: { '.js': '.mjs' },
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  logLevel: 'warning',
});

run(process.execPath, [`${BUNDLE}/main.mjs`, ...process.argv.slice(2)]);
