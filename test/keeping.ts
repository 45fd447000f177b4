import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { withDatabase } from '@/server/store/copy/open';
import { migrate, MIGRATIONS } from '@/server/store/migrate';
import { Vault } from '@/server/services/secrets/vault';
import type { Client } from './client';
import { createDatabase } from './postgres';

export const KEY = 'the first key, of 32 characters or more';
export const OTHER_KEY = 'the second key, of 32 characters or more';

export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'mibdeck-keeping-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Where a console may keep its data. PostgreSQL comes with a key, since it needs one. */
export async function freshPlace(kind: 'sqlite' | 'postgres') {
  const databaseUrl = kind === 'postgres' ? await createDatabase() : undefined;
  return { dataDir: scratchDirectory(), databaseUrl, secretKey: databaseUrl && KEY };
}

export const filesIn = (directory: string) =>
  Object.fromEntries(
    readdirSync(directory, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => [name, readFileSync(join(directory, name), 'latin1')]),
  );

export async function profileNames(client: Client): Promise<string[]> {
  const { agents } = (await client.get('/api/agents')).body;
  return agents.map(({ name }: { name: string }) => name).filter((name: string) => name !== 'Demo');
}

/** A database from before roles and the key check, with one profile under `KEY`. */
export function makeEarlyDatabase(dataDir: string) {
  return withDatabase({ dataDir }, async (db) => {
    await migrate(db, Object.fromEntries(Object.entries(MIGRATIONS).slice(0, 7)));
    const time = new Date().toISOString();
    const record = {
      id: 'early',
      nameKey: 'early',
      settings: JSON.stringify({ name: 'Early', address: '127.0.0.1:1', version: '2c' }),
      sealedSecrets: new Vault(KEY).seal('{"readCommunity":"early"}', 'early'),
      createdAt: time,
      updatedAt: time,
    };
    await db
      .insertInto('agent')
      .values(record as never)
      .execute();
  });
}
