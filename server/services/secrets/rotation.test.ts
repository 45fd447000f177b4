import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { withDatabase } from '@/server/store/copy/open';
import { rewriteSealed } from '@/server/store/sealed';
import { filesIn, freshPlace, KEY, makeEarlyDatabase, OTHER_KEY } from '@/test/keeping';
import { consoleForTest } from '@/test/open-console';
import { queryDatabase } from '@/test/postgres';
import { promoteNextKey, writeKeyFile } from './key-file';
import { unlockStore } from './master-key';
import { rotateKey } from './rotation';
import { Vault } from './vault';

vi.mock('./key-file', { spy: true });
vi.mock('@/server/store/sealed', { spy: true });

type Place = Parameters<typeof unlockStore>[0];

/** More than a page of them, in a table that the rotation has not been told about. */
async function plant(place: Place) {
  const { store, vault } = await unlockStore(place);
  await store.close();
  const sealed = Array.from({ length: 250 }, (_, id) => vault.seal(`secret ${id}`, `${id}`));
  await withDatabase(place, async (db) => {
    await sql`create table later (id text primary key, "sealedSecrets" text)`.execute(db);
    const rows = sealed.map((text, id) => sql`(${`${id}`}, ${text})`);
    await sql`insert into later values ${sql.join(rows)}`.execute(db);
    await sql`delete from later where id like '%0'`.execute(db);
  });
  return sealed;
}

async function expectSecrets(place: Place) {
  const { store, vault } = await unlockStore(place);
  await store.close();
  const query = sql<{ id: string; sealedSecrets: string }>`select * from later`;
  const { rows } = await withDatabase(place, (db) => query.execute(db));
  expect(rows).toHaveLength(225);
  for (const row of rows) expect(vault.open(row.sealedSecrets, row.id)).toBe(`secret ${row.id}`);
}

test('a key file is replaced, and no old ciphertext stays in any file', async () => {
  const place = await freshPlace('sqlite');
  const sealed = await plant(place);
  const before = filesIn(place.dataDir);
  expect(before['mibdeck.db']).toContain(sealed[7]);

  expect(await rotateKey(place)).toBe(225);
  const after = filesIn(place.dataDir);
  expect(Object.keys(after)).toEqual(['mibdeck.db', 'secret.key']);
  expect(after['secret.key']).not.toBe(before['secret.key']);
  expect(sealed.filter((text) => after['mibdeck.db']!.includes(text))).toEqual([]);
  await expectSecrets(place);
});

test.each([
  ['before the new key is written', writeKeyFile, false],
  ['before the commit', rewriteSealed, false],
  ['between the commit and the renaming', promoteNextKey, true],
])('a rotation that dies %s loses nothing', async (_when, step, isRotated) => {
  const place = await freshPlace('sqlite');
  await plant(place);
  const key = () => readFileSync(join(place.dataDir, 'secret.key'), 'utf8');
  const old = key();
  vi.mocked(step).mockImplementationOnce(() => {
    throw new Error('died');
  });
  await expect(rotateKey(place)).rejects.toThrow('died');
  await expectSecrets(place);
  expect(key() !== old).toBe(isRotated);
  expect(await rotateKey(place)).toBe(225);
  await expectSecrets(place);
});

test('one secret that does not open undoes the whole rotation', async () => {
  const place = await freshPlace('sqlite');
  await plant(place);
  await withDatabase(place, (db) => sql`insert into later values ('z', 'v1.broken')`.execute(db));
  await expect(rotateKey(place)).rejects.toThrow('secrets of later z');
  await withDatabase(place, (db) => sql`delete from later where id = 'z'`.execute(db));
  await expectSecrets(place);
});

test.each(['sqlite', 'postgres'] as const)('a key from the environment, on %s', async (kind) => {
  const place = { ...(await freshPlace(kind)), secretKey: KEY };
  await plant(place);
  await expect(rotateKey(place)).rejects.toThrow('MIBDECK_NEW_SECRET_KEY must hold');
  expect(await rotateKey(place, OTHER_KEY)).toBe(225);
  expect(await rotateKey(place, OTHER_KEY)).toBe('in-use-already');
  expect(readdirSync(place.dataDir).join()).not.toContain('secret.key');
  await expect(unlockStore(place)).rejects.toMatchObject({ code: 'wrong-secret-key' });
  await expectSecrets({ ...place, secretKey: OTHER_KEY });
  if (!place.databaseUrl) return;

  const stale = `insert into later values ('x', '${new Vault(KEY).seal('late', 'x')}')`;
  await expect(queryDatabase(place.databaseUrl, stale)).rejects.toThrow('sealed_by_current_key');
});

test.each(['sqlite', 'postgres'] as const)(
  'it is refused while a server runs on %s',
  async (kind) => {
    const place = await freshPlace(kind);
    const { admin } = await consoleForTest(place);
    await expect(rotateKey(place, OTHER_KEY)).rejects.toMatchObject({ code: 'database-in-use' });
    expect((await admin.get('/api/agents')).status).toBe(200);
  },
);

test('what was sealed before keys had names still opens, and rotates', async () => {
  const place = { ...(await freshPlace('sqlite')), secretKey: KEY };
  await makeEarlyDatabase(place.dataDir);
  const unnamed = sql`update agent set "sealedSecrets" = 'v1.' || substr("sealedSecrets", 13)`;
  await withDatabase(place, (db) => unnamed.execute(db));
  expect(await rotateKey(place, OTHER_KEY)).toBe(1);
});
