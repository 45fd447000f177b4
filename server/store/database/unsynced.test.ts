import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { scratchDirectory } from '@/test/keeping';
import { withDatabase } from '../copy/open';
import type { Database } from '../tables';
import { inUnsyncedTransaction } from './unsynced';

const [NORMAL, FULL] = [1, 2];
const level = async (db: Database) =>
  (await sql<{ synchronous: number }>`pragma synchronous`.execute(db)).rows[0]!.synchronous;

test('every other commit waits for the disk, even after a failure', () =>
  withDatabase({ dataDir: scratchDirectory() }, async (db) => {
    expect(await level(db)).toBe(FULL);
    const failing = inUnsyncedTransaction(db, async (transaction) => {
      throw new Error(`level ${await level(transaction)}`);
    });
    const meanwhile = level(db);
    await expect(failing).rejects.toThrow(`level ${NORMAL}`);
    expect([await meanwhile, await level(db)]).toEqual([FULL, FULL]);
  }));
