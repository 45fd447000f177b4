import { expect, onTestFailed, onTestFinished, test } from 'vitest';
import manifest from '@/package.json';
import { tablesIn } from '@/server/store/copy/copy';
import { duplicateSqlite, withDatabase } from '@/server/store/copy/open';
import { countRows } from '@/server/store/copy/rows';
import { readShapes } from '@/server/store/database/shapes';
import { withStaging } from '@/server/services/backup/staging';
import { startConsole } from '../console';
import { ON_LOOPBACK } from '../traps';
import { answersTo, saveRelease } from './released';
import { addSampleData } from './sample-data';

const secretKey = 'the key of the sample database, for tests only';

async function requireRowsEverywhere(dataDir: string) {
  await withDatabase({ dataDir }, async (db) => {
    for (const { name } of tablesIn(await readShapes(db), { runs: true, sessions: true })) {
      expect(await countRows(db, name), `rows in ${name}`).toBeGreaterThan(0);
    }
  });
}

test(`write the sample database of ${manifest.version}`, async () => {
  const server = await startConsole({ secretKey, demo: false, trapListen: ON_LOOPBACK });
  onTestFinished(() => server.close());
  onTestFailed(() =>
    console.error(server.logLines.filter((line) => line.includes('"err"')).join('')),
  );
  const { admin, paths, ...handles } = await addSampleData(server);
  // Stopping stores what was still held back.
  await server.restart();
  const answers = await answersTo(admin, paths);
  await requireRowsEverywhere(server.dataDir);
  await withStaging(async (copy) => {
    await duplicateSqlite(server.dataDir, copy);
    const release = { secretKey, madeAt: new Date().toISOString(), ...handles, answers };
    console.log(`Wrote ${saveRelease(manifest.version, copy, release)}`);
  });
});
