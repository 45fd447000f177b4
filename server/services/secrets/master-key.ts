import { MibdeckError } from '@/lib/errors';
import { migrate } from '@/server/store/migrate';
import { addKeyCheck, findSealedSample, type SealedRecord } from '@/server/store/sealed';
import { openStore, type Store } from '@/server/store/store';
import type { Database } from '@/server/store/tables';
import * as keyFile from './key-file';
import { Vault } from './vault';

export interface KeySource {
  dataDir: string;
  databaseUrl?: string;
  secretKey?: string;
}

export function givenKey({ dataDir, secretKey }: KeySource): string | undefined {
  return secretKey ?? keyFile.readKeyFile(keyFile.keyFileIn(dataDir));
}

export function opens(key: string, { id, sealedSecrets }: SealedRecord): boolean {
  try {
    new Vault(key).open(sealedSecrets, id);
    return true;
  } catch {
    return false;
  }
}

/** The key that opens the database. There is none only if none is given and nothing is sealed. */
export async function findKey(source: KeySource, db: Database): Promise<string | undefined> {
  const { dataDir, secretKey } = source;
  const sample = await findSealedSample(db);
  const key = givenKey(source);
  if (!sample || (key && opens(key, sample))) return key;

  // A rotation may have ended between its commit and the renaming of the file.
  const next = secretKey ? undefined : keyFile.readKeyFile(keyFile.nextKeyFileIn(dataDir));
  if (!next || !opens(next, sample)) {
    throw new MibdeckError('wrong-secret-key', { file: keyFile.keyFileIn(dataDir) });
  }
  keyFile.promoteNextKey(dataDir);
  return next;
}

/** Binds a migrated database to the key, unless it is bound already. */
export function bindToKey(db: Database, key: string): Promise<void> {
  const id = 'master';
  return addKeyCheck(db, { id, sealedSecrets: new Vault(key).seal('Mibdeck', id) });
}

/** Opens the store. The key is checked before anything is created or migrated. */
export async function unlockStore(source: KeySource): Promise<{ store: Store; vault: Vault }> {
  const file = keyFile.keyFileIn(source.dataDir);
  let key = givenKey(source);
  if (!key && source.databaseUrl) throw new MibdeckError('key-required', { file });

  const store = await openStore(source, async (db) => {
    key = await findKey(source, db);
    await migrate(db);
    if (!key) {
      key = keyFile.inventKey();
      keyFile.writeKeyFile(file, key);
    }
    await bindToKey(db, key);
  });
  return { store, vault: new Vault(key!) };
}
