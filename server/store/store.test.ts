import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getMigrations } from 'better-auth/db/migration';
import { username } from 'better-auth/plugins/username';
import { sql } from 'kysely';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { scratchDirectory } from '@/test/keeping';
import { migrate } from './migrate';
import * as accounts from './migrations/001-accounts';
import { openSqlite } from './database/sqlite';
import { openStore } from './store';

let dataDir: string;
beforeEach(() => {
  dataDir = scratchDirectory();
});

async function open() {
  const store = await openStore({ dataDir });
  onTestFinished(() => store.close());
  return store;
}

test('the migrations make every table and column that better-auth wants', async () => {
  const database = (await open()).accounts.authDatabase;
  const plan = await getMigrations({ database, plugins: [username()], logger: { disabled: true } });
  expect([plan.toBeCreated, plan.toBeAdded]).toEqual([[], []]);
});

test('an older database is brought up to date, and a failed migration leaves no trace', async () => {
  const db = openSqlite(dataDir);
  await migrate(db, { '001-accounts': accounts });
  const broken = {
    async up(target: Parameters<typeof accounts.up>[0]) {
      await sql`create table agent (id text)`.execute(target);
      throw new Error('halfway');
    },
  };
  const attempt = migrate(db, { '001-accounts': accounts, '002-agents': broken });
  await expect(attempt).rejects.toThrow('halfway');
  await db.destroy();
  expect(await (await open()).quirks.list('a')).toEqual([]);
});

test('a database from a newer version is refused untouched', async () => {
  const db = openSqlite(dataDir);
  await migrate(db, { '001-accounts': accounts, '999-future': { up: async () => {} } });
  await sql`pragma journal_mode = delete`.execute(db);
  await db.destroy();
  const before = readFileSync(join(dataDir, 'mibdeck.db'));
  await expect(openStore({ dataDir })).rejects.toMatchObject({ code: 'database-too-new' });
  expect(readFileSync(join(dataDir, 'mibdeck.db')).equals(before)).toBe(true);
});

test('a file that is not a database is named', async () => {
  writeFileSync(join(dataDir, 'mibdeck.db'), 'some other file');
  await expect(openStore({ dataDir })).rejects.toThrow('mibdeck.db (file is not a database)');
});
