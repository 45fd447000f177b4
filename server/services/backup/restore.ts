import { createReadStream, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { MibdeckError } from '@/lib/errors';
import { AuditStore } from '@/server/store/audit/audit';
import {
  copyTables,
  type Counts,
  endCopiedRuns,
  holdsData,
  whileReplacing,
} from '@/server/store/copy/copy';
import { mayHoldData, withDatabase } from '@/server/store/copy/open';
import { migrate } from '@/server/store/migrate';
import { findSealedSample, type SealedRecord } from '@/server/store/sealed';
import type { Database } from '@/server/store/tables';
import { Audit } from '../audit/audit';
import { keyFileIn, writeKeyFile } from '../secrets/key-file';
import { bindToKey, findKey, givenKey, type KeySource, opens } from '../secrets/master-key';
import { reseal } from '../secrets/rotation';
import { asFileError } from './files';
import type { Header } from './format';
import { unlockKey } from './locked-key';
import { loadBackup } from './read';
import { withStaging } from './staging';
import { writeBackup } from './write';

export interface RestoreOptions {
  replace?: boolean;
  /** The key of the time when the backup was made. */
  backupKey?: string;
  passphrase?: string;
}

export interface Restored {
  createdAt: string;
  counts: Counts;
  safetyCopy?: string;
  /** Written if there was no key but the backup's. */
  keyFile?: string;
}

export function restore(
  place: KeySource,
  from: string | Readable,
  options: RestoreOptions = {},
): Promise<Restored> {
  const name = typeof from === 'string' ? from : 'standard input';
  return withStaging((dataDir) =>
    withDatabase({ dataDir }, async (staging) => {
      const input = typeof from === 'string' ? createReadStream(from) : from;
      const header = await loadBackup(input, staging).catch((error: unknown) => {
        throw asFileError(error, name);
      });
      await endCopiedRuns(staging);

      const present = mayHoldData(place)
        ? await withDatabase(place, (db) => inspect(place, db, options))
        : givenKey(place);
      const key = await bringUnderKey(staging, present, header, options);
      const keyFile = key && !present ? keyFileIn(place.dataDir) : undefined;
      if (key && keyFile) writeKeyFile(keyFile, key);

      return withDatabase(place, async (db) => {
        await migrate(db);
        return whileReplacing(db, async (target) => {
          // Again, now that nobody else can write or rotate.
          await inspect({ ...place, secretKey: key }, target, options);
          const safetyCopy = (await holdsData(target)) ? await save(place, target) : undefined;
          const { createdAt, runs } = header;
          const counts = await copyTables(staging, target, { runs });
          await new Audit(new AuditStore(target)).record({
            user: undefined,
            action: 'data.restored',
            subject: { name: basename(name) },
            details: { madeAt: createdAt, runs, ...(safetyCopy && { safetyCopy }) },
          });
          return { createdAt, counts, safetyCopy, keyFile };
        });
      });
    }),
  );
}

async function inspect(
  place: KeySource,
  db: Database,
  { replace }: RestoreOptions,
): Promise<string | undefined> {
  const key = await findKey(place, db);
  if (!replace && (await holdsData(db))) throw new MibdeckError('would-replace-data');
  return key;
}

/** The present key stays, since running servers hold it. Without one, the backup's is taken. */
async function bringUnderKey(
  staging: Database,
  present: string | undefined,
  header: Header,
  options: RestoreOptions,
): Promise<string | undefined> {
  const sample = await findSealedSample(staging);
  const needsAnother = sample && !(present && opens(present, sample));
  const own = needsAnother ? findBackupKey(sample, header, options) : present;
  const key = present ?? own;
  if (!key || !own) return undefined;
  await staging.transaction().execute(async (db) => {
    // Even under the same key: this proves that every secret opens.
    await reseal(db, own, key);
    await bindToKey(db, key);
  });
  return key;
}

function findBackupKey(
  sample: SealedRecord,
  header: Header,
  { backupKey, passphrase }: RestoreOptions,
): string {
  if (backupKey && opens(backupKey, sample)) return backupKey;
  if (header.key && passphrase) return unlockKey(header.key, passphrase);
  throw new MibdeckError('backup-needs-key', { holdsKey: header.key !== undefined });
}

/** Without runs, since a restore deletes none. */
async function save({ dataDir }: KeySource, target: Database): Promise<string> {
  const time = new Date().toISOString().replace(/[-:.]/g, '');
  const path = join(dataDir, `before-restore-${time}.backup`);
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw asFileError(error, dataDir);
  }
  await writeBackup(target, path, { runs: false });
  return path;
}
