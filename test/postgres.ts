import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, describe } from 'vitest';
import { openStore, type Store } from '@/server/store/store';
import { runPostgresTool } from './postgres-setup';

export const DATABASE_PASSWORD = 'marked-database-password';
const TEMPLATE = 'migrated';

/** Debian's PostgreSQL on a private socket, shared by all the workers of a run. */
async function ensureCluster() {
  const home = process.env.MIBDECK_TEST_POSTGRES_HOME!;
  const outcome = join(home, 'outcome');
  if (mkdirSync(join(home, 'claimed'), { recursive: true })) {
    try {
      startCluster(home);
      await makeTemplate(home);
      writeFileSync(outcome, '');
    } catch (error) {
      writeFileSync(outcome, String(error));
    }
  }
  while (!existsSync(outcome)) await sleep(50);
  const failure = readFileSync(outcome, 'utf8');
  if (failure) throw new Error(`PostgreSQL did not start: ${failure}`);
  return home;
}

function startCluster(home: string) {
  writeFileSync(join(home, 'password'), DATABASE_PASSWORD, { mode: 0o644 });
  const login = ['-U', 'mibdeck', '-A', 'scram-sha-256', '--pwfile=password'];
  // Most databases sort as a language does, and not by bytes as SQLite does.
  const locale = ['-E', 'UTF8', '--locale-provider=icu', '--icu-locale=en-US'];
  runPostgresTool(home, 'initdb', ['-D', 'data', '--no-sync', ...login, ...locale]);
  const options = `-k ${home} -h '' -N 300 -c fsync=off -c full_page_writes=off -c autovacuum=off`;
  runPostgresTool(home, 'pg_ctl', ['start', '-D', 'data', '-l', 'log', '-o', options]);
}

const urlOf = (home: string, name: string) =>
  `postgres://mibdeck:${DATABASE_PASSWORD}@localhost/${name}?host=${home}`;

async function makeTemplate(home: string) {
  await queryDatabase(urlOf(home, 'postgres'), `create database ${TEMPLATE}`);
  const store = await openStore({ dataDir: home, databaseUrl: urlOf(home, TEMPLATE) });
  await store.close();
}

export async function queryDatabase(url: string, statement: string) {
  const { Client } = await import('pg');
  const client = new Client(url);
  await client.connect();
  try {
    return (await client.query(statement)).rows;
  } finally {
    await client.end();
  }
}

async function copyDatabase(template: string): Promise<string> {
  const home = await ensureCluster();
  const name = `test_${randomBytes(6).toString('hex')}`;
  await queryDatabase(urlOf(home, 'postgres'), `create database ${name} template ${template}`);
  return urlOf(home, name);
}

/** Gives the URL of a new, empty database, which goes when the run ends. */
export const createDatabase = () => copyDatabase('template1');

/** The same with Mibdeck's tables, which are quicker to copy than to migrate. */
export const createMigratedDatabase = () => copyDatabase(TEMPLATE);

/** Defines the tests twice. Each `open` gives a store on a fresh database, and closes it later. */
export function describeOnBoth(
  define: (open: () => Promise<Store>, kind: 'sqlite' | 'postgres') => void,
) {
  describe.each(['sqlite', 'postgres'] as const)('on %s', (kind) => {
    const opened: { store: Store; dataDir: string }[] = [];
    afterAll(async () => {
      for (const { store, dataDir } of opened) {
        await store.close();
        rmSync(dataDir, { recursive: true, force: true });
      }
    });
    define(async () => {
      const dataDir = mkdtempSync(join(tmpdir(), 'mibdeck-store-'));
      const databaseUrl = kind === 'postgres' ? await createMigratedDatabase() : undefined;
      const store = await openStore({ dataDir, databaseUrl });
      opened.push({ store, dataDir });
      return store;
    }, kind);
  });
}
