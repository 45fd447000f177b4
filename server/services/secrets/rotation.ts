import { MibdeckError } from '@/lib/errors';
import { PeopleStore } from '@/server/store/accounts/people';
import { AuditStore } from '@/server/store/audit/audit';
import { requireSoleUse, withExistingDatabase } from '@/server/store/copy/open';
import { migrate } from '@/server/store/migrate';
import { findSealedSample, rewriteSealed, scrubSealed } from '@/server/store/sealed';
import type { Database } from '@/server/store/tables';
import { Audit } from '../audit/audit';
import { inventKey, keyFileIn, nextKeyFileIn, promoteNextKey, writeKeyFile } from './key-file';
import { bindToKey, findKey, type KeySource, opens } from './master-key';
import { Vault } from './vault';

/** Within the caller's transaction. Gives the number of records. */
export function reseal(db: Database, oldKey: string, newKey: string): Promise<number> {
  const from = new Vault(oldKey);
  const to = new Vault(newKey);
  return rewriteSealed(db, to.prefix, ({ id, sealedSecrets }, table) => {
    try {
      return to.seal(from.open(sealedSecrets, id), id);
    } catch {
      throw new MibdeckError('unreadable-secret', { table, id });
    }
  });
}

/** At every moment, a key that is on disk or in the caller's hands opens the database. */
export async function rotateKey(
  source: KeySource,
  wanted?: string,
): Promise<number | 'in-use-already'> {
  const { dataDir, secretKey } = source;
  if (secretKey && (!wanted || wanted === secretKey)) {
    const reason = 'must hold the new key, since the present one comes from MIBDECK_SECRET_KEY';
    throw new MibdeckError('bad-setting', { setting: 'MIBDECK_NEW_SECRET_KEY', reason });
  }
  return withExistingDatabase(source, async (db) => {
    await requireSoleUse(db);
    const sample = await findSealedSample(db);
    if (wanted && sample && opens(wanted, sample)) {
      if (!secretKey) await findKey(source, db);
      await scrubSealed(db);
      return 'in-use-already';
    }
    const oldKey = await findKey(source, db);
    if (!oldKey) throw new MibdeckError('wrong-secret-key', { file: keyFileIn(dataDir) });
    await migrate(db);

    const newKey = wanted ?? inventKey();
    if (!secretKey) writeKeyFile(nextKeyFileIn(dataDir), newKey);
    const count = await db.transaction().execute(async (transaction) => {
      await bindToKey(transaction, oldKey);
      const records = await reseal(transaction, oldKey, newKey);
      // Their cookies are signed under the old key.
      await new PeopleStore(transaction).endAllSessions();
      const audit = new Audit(new AuditStore(transaction));
      await audit.record({ user: undefined, action: 'key.rotated', details: { records } });
      return records;
    });
    if (!secretKey) promoteNextKey(dataDir);
    await scrubSealed(db);
    return count;
  });
}
