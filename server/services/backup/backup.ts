import type { Writable } from 'node:stream';
import { MibdeckError } from '@/lib/errors';
import type { Counts } from '@/server/store/copy/copy';
import { inSnapshot, withExistingDatabase } from '@/server/store/copy/open';
import { keyFileIn } from '../secrets/key-file';
import { findKey, type KeySource } from '../secrets/master-key';
import { lockKey } from './locked-key';
import { type Contents, writeBackup } from './write';

export interface BackupOptions {
  runs?: boolean;
  /** With one, the backup holds the key. */
  passphrase?: string;
}

export function backUp(
  source: KeySource,
  to: string | Writable,
  { runs = false, passphrase }: BackupOptions = {},
): Promise<Counts> {
  return withExistingDatabase(source, async (db) => {
    const contents: Contents = { runs };
    if (passphrase) {
      const key = await findKey(source, db);
      if (!key) throw new MibdeckError('wrong-secret-key', { file: keyFileIn(source.dataDir) });
      contents.key = lockKey(key, passphrase);
    }
    return inSnapshot(db, (snapshot) => writeBackup(snapshot, to, contents));
  });
}
