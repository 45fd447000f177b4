import { resolve } from 'node:path';
import { MIN_KEY_LENGTH } from '@/server/services/secrets/key-file';
import { type Environment, refuse } from '../setting';

/** Where the data and its key are, for every command that opens the store. */
export interface DataSettings {
  dataDir: string;
  databaseUrl?: string;
  secretKey?: string;
}

/** For `parseArgs`. */
export const DATA_OPTIONS = { 'data-dir': { type: 'string' } } as const;

export const DATA_USAGE = `  --data-dir DIR      database and key (MIBDECK_DATA_DIR, or ./data)

  DATABASE_URL        a PostgreSQL database, in place of DIR/mibdeck.db
  MIBDECK_SECRET_KEY  the key to stored secrets, in place of DIR/secret.key
`;

/** A flag wins over its variable. An empty variable counts as unset, as Compose leaves them. */
export function readDataSettings(flags: { 'data-dir'?: string }, env: Environment): DataSettings {
  if (flags['data-dir']?.trim() === '') refuse('--data-dir', 'needs a value');
  const databaseUrl = env.DATABASE_URL?.trim() || undefined;
  if (databaseUrl && !/^postgres(ql)?:\/\//i.test(databaseUrl)) {
    refuse('DATABASE_URL', 'must start with postgres:// or postgresql://');
  }
  return {
    dataDir: resolve(flags['data-dir'] ?? (env.MIBDECK_DATA_DIR || 'data')),
    databaseUrl,
    secretKey: readKeySetting('MIBDECK_SECRET_KEY', env),
  };
}

export function readKeySetting(name: string, env: Environment): string | undefined {
  const key = env[name]?.trim() || undefined;
  if (key && key.length < MIN_KEY_LENGTH) {
    const example = 'such as the output of: openssl rand -base64 32';
    refuse(name, `must have at least ${MIN_KEY_LENGTH} characters, ${example}`);
  }
  return key;
}
