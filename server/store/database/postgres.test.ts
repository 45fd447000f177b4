import { inspect } from 'node:util';
import { getMigrations } from 'better-auth/db/migration';
import { expect, test } from 'vitest';
import { createDatabase, DATABASE_PASSWORD, queryDatabase } from '@/test/postgres';
import { openStore } from '../store';

const open = (databaseUrl: string) => openStore({ dataDir: '/nonexistent', databaseUrl });

test('replicas that start together all get a migrated database', async () => {
  const url = await createDatabase();
  const stores = await Promise.all([url, url, url, url].map(open));
  const database = stores[0]!.accounts.authDatabase;
  const plan = await getMigrations({ database, logger: { disabled: true } });
  await Promise.all(stores.map((store) => store.close()));
  expect([plan.toBeCreated, plan.toBeAdded]).toEqual([[], []]);
});

test('a database from a newer version is refused untouched', async () => {
  const url = await createDatabase();
  await queryDatabase(url, "create table kysely_migration as select '999-future' as name");
  await expect(open(url)).rejects.toMatchObject({ code: 'database-too-new' });
  const tables = await queryDatabase(
    url,
    "select tablename from pg_tables where schemaname = 'public'",
  );
  expect(tables).toEqual([{ tablename: 'kysely_migration' }]);
});

test('a database that cannot be used is named in one line, without the password', async () => {
  const url = await createDatabase();
  const causes = {
    [url.replace(DATABASE_PASSWORD, `${DATABASE_PASSWORD}2`)]: 'password authentication failed',
    [url.replace('/test_', '/other_')]: 'does not exist',
    [`${url}/nowhere`]: 'ENOENT',
    [url.replace(DATABASE_PASSWORD, `12/${DATABASE_PASSWORD}`)]: 'DATABASE_URL must look like',
    [url.replace('localhost', 'localhost:port')]: 'DATABASE_URL must look like',
  };
  for (const [wrong, cause] of Object.entries(causes)) {
    const error = await open(wrong).catch((thrown) => thrown);
    expect(error.message).toContain(cause);
    expect(error.message).not.toContain('\n');
    expect(inspect(error)).not.toContain(DATABASE_PASSWORD);
  }
});
