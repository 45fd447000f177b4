import { MibdeckError } from '@/lib/errors';
import { AuditStore } from '@/server/store/audit/audit';
import {
  copyTables,
  type Counts,
  endCopiedRuns,
  holdsData,
  whileReplacing,
} from '@/server/store/copy/copy';
import { duplicateSqlite, withDatabase } from '@/server/store/copy/open';
import { migrate } from '@/server/store/migrate';
import type { Database } from '@/server/store/tables';
import { Audit } from '../audit/audit';
import { bindToKey, findKey, type KeySource } from '../secrets/master-key';
import { reseal } from '../secrets/rotation';
import { withStaging } from './staging';

/** Copies the SQLite database in `dataDir` to the empty one at `databaseUrl`. */
export function moveToPostgres(place: KeySource & { databaseUrl: string }): Promise<Counts> {
  const requireEmpty = async (db: Database): Promise<void> => {
    if (await holdsData(db)) throw new MibdeckError('move-target-not-empty');
    await findKey(place, db);
  };
  return withDatabase(place, async (db) => {
    await requireEmpty(db);
    return withStaging(async (dataDir) => {
      await duplicateSqlite(place.dataDir, dataDir);
      return withDatabase({ dataDir }, async (staging) => {
        const key = await findKey(place, staging);
        await migrate(staging);
        await endCopiedRuns(staging);
        if (key) {
          await staging.transaction().execute((copy) => reseal(copy, key, key));
          await bindToKey(staging, key);
        }

        await migrate(db);
        return whileReplacing(db, async (target) => {
          await requireEmpty(target);
          const counts = await copyTables(staging, target, { runs: true, sessions: true });
          await new Audit(new AuditStore(target)).record({ user: undefined, action: 'data.moved' });
          return counts;
        });
      });
    });
  });
}
