import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { copyReference } from './reference.js';
import { root, run, runBin } from './run.js';
import { unlessCurrent } from './stamp.js';

const LAUNCHER = join(root, 'dist/mibdeck.js');
const SHARED_INPUTS = ['lib', 'package.json', 'package-lock.json', 'tsconfig.json'];

/** The subcommands that open the store. They share the console's bundle. */
const STORE_COMMANDS = [
  'serve/serve',
  'data/user',
  'data/backup',
  'data/restore',
  'data/move',
  'data/key',
];

/** @type {import('esbuild').BuildOptions} */
const NODE = {
  absWorkingDir: root,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
};

/** @type {import('esbuild').BuildOptions} */
const CONSOLE = {
  ...NODE,
  entryPoints: {
    ...Object.fromEntries(STORE_COMMANDS.map((path) => [basename(path), `server/cli/${path}.ts`])),
    'mib-worker': 'server/services/library/compile/worker.ts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.mjs' },
  splitting: true,
  // Bundled, their hundreds of files load in a fraction of the time. These need their own files.
  packages: 'bundle',
  external: ['next', 'better-sqlite3', 'ssh2', 'pino', 'pg', 'pg-boss'],
  banner: {
    js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
  },
  minifyWhitespace: true,
  format: 'esm',
};

/**
 * Every other subcommand, as one function for launch.cjs to call. Loading is most of what a get
 * costs, and Node loads this several times as fast as a graph of ES modules.
 * @type {import('esbuild').BuildOptions}
 */
const COMMANDS = {
  ...NODE,
  entryPoints: { commands: 'server/main.ts' },
  outdir: 'dist',
  minifyWhitespace: true,
  format: 'cjs',
  packages: 'bundle',
  external: ['ssh2'],
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'launcherUrl' },
  banner: {
    js: `(function (require, launcherUrl, importConsole) {\n'use strict';`,
  },
  footer: { js: '})' },
  plugins: [
    {
      name: 'console-apart',
      setup(build) {
        const filter = new RegExp(
          `server.cli.(${STORE_COMMANDS.join('|').replaceAll('/', '.')})\\.ts$`,
        );
        build.onLoad({ filter }, ({ path }) => {
          const loaded = `await importConsole('${basename(path, '.ts')}')`;
          return { contents: `export const run = async (args) => (${loaded}).run(args);` };
        });
      },
    },
  ],
};

/** Spares a command the loading of Node's modules that it may never use. */
const LIGHT_PRELUDE = `
const launcherRequire = require;
const performance = { now: () => process.uptime() * 1000 };
// V8 seeds Math.random from the system, and a get draws too few ids to give its state away.
const light = { __proto__: null, randomInt: (max) => Math.floor(Math.random() * max) };
require = (name) =>
  /^node:(?:crypto|dns|util)/.test(name)
    ? new Proxy({}, { get: (_, key) => light[key] ?? launcherRequire(name)[key] })
    : launcherRequire(name);`;

/**
 * The same for `get` and for `translate`, each alone and as small as can be. Each `createRequire`
 * gives the launcher's.
 * @type {import('esbuild').BuildOptions}
 */
const ALONE = {
  ...COMMANDS,
  entryPoints: ['server/entries/get.ts', 'server/entries/translate.ts'],
  minify: true,
  banner: { js: `${COMMANDS.banner?.js}${LIGHT_PRELUDE}` },
  plugins: [
    {
      name: 'own-require',
      setup(build) {
        build.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: 'own' }));
        build.onLoad({ filter: /./, namespace: 'own' }, () => ({
          contents: 'export const createRequire = () => launcherRequire;',
        }));
      },
    },
  ],
};

/**
 * Makes dist/get.cache. Where that fails, a get only starts a little later.
 * @returns {void}
 */
function rehearse() {
  const home = mkdtempSync(join(tmpdir(), 'mibdeck-rehearsal-'));
  const args = ['scripts/rehearse.js', 'dist/get.js', 'dist/get.cache', LAUNCHER];
  const env = { ...process.env, XDG_CACHE_HOME: home, SNMPCONFPATH: home, MIBS: '+', MIBDIRS: '' };
  // The first run fills the cache of MIBs, so that the second does what a usual get does.
  for (let round = 0; round < 2; round++) {
    spawnSync(process.execPath, args, { cwd: root, env, stdio: 'ignore', timeout: 30_000 });
  }
  rmSync(home, { recursive: true });
}

/**
 * Bundles server/ into dist/.
 * @returns {Promise<void>}
 */
export function ensureServer() {
  const scripts = ['bundle.js', 'launch.cjs', 'precompile.js', 'reference.js', 'rehearse.js'].map(
    (name) => `scripts/${name}`,
  );
  return unlessCurrent('dist/.stamp', ['server', ...scripts, ...SHARED_INPUTS], async () => {
    const { build } = await import('esbuild');
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    await Promise.all([build(CONSOLE), build(COMMANDS), build(ALONE)]);
    // Starting Node's loader of ES modules would slow every command.
    writeFileSync(join(root, 'dist/package.json'), '{ "type": "commonjs" }\n');
    copyFileSync(join(root, 'scripts/launch.cjs'), LAUNCHER);
    chmodSync(LAUNCHER, 0o755);
    copyReference();
    for (const name of ['commands', 'translate']) {
      run(process.execPath, ['scripts/precompile.js', `dist/${name}.js`, `dist/${name}.cache`]);
    }
    rehearse();
  });
}

/** @returns {Promise<void>} */
export function ensurePages() {
  const inputs = ['app', 'components', 'next.config.js', 'postcss.config.mjs', ...SHARED_INPUTS];
  return unlessCurrent('.next/mibdeck-stamp', inputs, () => runBin('next', ['build']));
}
