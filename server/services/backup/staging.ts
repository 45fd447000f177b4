import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asFileError, removingAfter } from './files';

/** A private directory, where data is checked and migrated before the real database sees it. */
export async function withStaging<Result>(
  work: (dataDir: string) => Promise<Result>,
): Promise<Result> {
  let dataDir: string;
  try {
    dataDir = mkdtempSync(join(tmpdir(), 'mibdeck-staging-'));
  } catch (error) {
    throw asFileError(error, tmpdir());
  }
  return removingAfter(dataDir, () => work(dataDir));
}
