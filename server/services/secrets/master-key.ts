import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MibdeckError } from '@/lib/errors';
import type { AgentRecord } from '@/server/store/tables';
import { Vault } from './vault';

export const MIN_KEY_LENGTH = 32;

interface KeySource {
  dataDir: string;
  secretKey?: string;
}

/** Finds the master key, or makes one. It must open `sample`, a profile stored earlier. */
export function openVault({ dataDir, secretKey }: KeySource, sample?: AgentRecord): Vault {
  const file = join(dataDir, 'secret.key');
  if (!secretKey && sample && !existsSync(file)) {
    throw new MibdeckError('wrong-secret-key', { file });
  }
  const vault = new Vault(secretKey ?? readOrCreateKey(file));
  try {
    if (sample) vault.open(sample.sealedSecrets, sample.id);
  } catch {
    throw new MibdeckError('wrong-secret-key', { file });
  }
  return vault;
}

function readOrCreateKey(path: string): string {
  let key: string;
  try {
    if (!existsSync(path)) {
      const text = `${randomBytes(32).toString('base64url')}\n`;
      writeFileSync(path, text, { mode: 0o600, flag: 'wx', flush: true });
    }
    key = readFileSync(path, 'utf8').trim();
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code ?? 'unreadable';
    throw new MibdeckError('unusable-data', { path, cause });
  }
  if (key.length < MIN_KEY_LENGTH) {
    const reason = `must hold a key of at least ${MIN_KEY_LENGTH} characters`;
    throw new MibdeckError('bad-setting', { setting: path, reason });
  }
  return key;
}
