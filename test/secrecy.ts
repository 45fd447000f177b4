import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import type { ServerSettings } from '@/server/http/server';
import { backUp } from '@/server/services/backup/backup';
import type { Client } from './client';
import { consoleForTest } from './open-console';

/** No secret. A place in which this is not found has not really been searched. */
const CONTROL = 'control-agent';

/** Plain, as hex with or without gaps, and as base64 at each of its three alignments. */
function spellings(secret: string): string[] {
  const bytes = Buffer.from(secret);
  const pairs = bytes.toString('hex').match(/../g)!;
  const hex = ['', ' ', ':'].map((gap) => pairs.join(gap));
  const base64 = (['base64', 'base64url'] as const).flatMap((encoding) =>
    [0, 1, 2].map((skipped) => bytes.subarray(skipped).toString(encoding).slice(0, -4)),
  );
  return [secret, ...hex, ...hex.map((text) => text.toUpperCase()), ...base64];
}

function contentsOf(directory: string): string {
  return readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .map((name) => join(directory, name))
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, 'latin1'))
    .join();
}

interface Search {
  /** Those whose replies are searched, beside the admin's. */
  others?: Client[];
  /** Puts the key in the backup, under this. Locking it takes most of a second. */
  backupPassphrase?: string;
}

/** A console for the running test, on SQLite so that its files can be searched. */
export async function searchableConsole(settings: Partial<ServerSettings> = {}) {
  const { server, admin } = await consoleForTest({ databaseUrl: undefined, ...settings });
  const { dataDir, logLines } = server;

  /** No reply, log line, file or backup may hold these secrets or the key, in any spelling. */
  async function expectNowhere(secrets: string[], { others = [], backupPassphrase }: Search = {}) {
    await admin.addAgent({
      name: CONTROL,
      address: '127.0.0.1:1',
      secrets: { readCommunity: 'c' },
    });
    const files = contentsOf(dataDir);
    const backup = join(dataDir, 'test.backup');
    await backUp({ dataDir }, backup, { runs: true, passphrase: backupPassphrase });
    const places = {
      replies: [admin, ...others].flatMap(({ transcript }) => transcript).join(),
      log: logLines.join(),
      files,
      backup: gunzipSync(readFileSync(backup)).toString(),
    };
    const key = readFileSync(join(dataDir, 'secret.key'), 'utf8').trim();
    for (const [place, text] of Object.entries(places)) {
      expect(text.includes(place === 'log' ? '/api/agents' : CONTROL), place).toBe(true);
      const sought = place === 'files' ? secrets : [...secrets, key];
      const found = sought.flatMap(spellings).filter((spelling) => text.includes(spelling));
      expect(found, place).toEqual([]);
    }
  }

  return { server, admin, expectNowhere };
}

/** Gives `marked-WORD` for each of the words. */
export const marked = (words: string) => words.split(' ').map((word) => `marked-${word}`);
