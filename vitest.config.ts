import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { defineConfig, type Plugin } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));
const tests = ['lib', 'server', 'components', 'bench', 'fuzz', 'scripts']
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`),
  )
  .filter((file) => file.endsWith('.test.ts'));

/** Forking takes longer the more memory a worker has, so tests that run programs get their own. */
function projectOf(file: string): 'mocking' | 'programs' | 'shared' {
  const text = readFileSync(join(root, file), 'utf8');
  if (text.includes('vi.mock(')) return 'mocking';
  const runsPrograms = /test\/(commands|differential|certificates)'/.test(text);
  return runsPrograms && !/test\/(console|keeping|open-console|postgres|secrecy)'/.test(text)
    ? 'programs'
    : 'shared';
}

/** From the source, each MIB worker takes a second to start. `npm test` has just built one. */
const builtMibWorker: Plugin = {
  name: 'built-mib-worker',
  transform(code, id) {
    if (!process.env.MIBDECK_TEST_BUILT || !id.endsWith('/compile/compiler.ts')) return undefined;
    return code.replace('import.meta.url', JSON.stringify(pathToFileURL(join(root, 'dist/'))));
  },
};

export default defineConfig({
  plugins: [builtMibWorker],
  resolve: { alias: { '@': root, 'better-auth/crypto': join(root, 'test/password-hashes.ts') } },
  test: {
    // Most tests wait on a socket or another program, so no core need be left free.
    maxWorkers: '100%',
    globalSetup: ['test/postgres-setup.ts'],
    setupFiles: ['test/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 25_000 } },
    // Loading the server again for each file would take a quarter of the run.
    projects: ['shared', 'programs', 'mocking'].map((name) => ({
      extends: true,
      test: {
        name,
        include: tests.filter((file) => projectOf(file) === name),
        isolate: name === 'mocking',
      },
    })),
  },
});
