import { moveToPostgres } from '@/server/services/backup/move';
import { keyFileIn } from '@/server/services/secrets/key-file';
import { type DataCall, describeCounts, runDataCommand } from './command';

const USAGE = `Usage: mibdeck move [OPTIONS]

Copies the SQLite database, with its runs, into an empty PostgreSQL database.
The source is left as it is. Stop the server first: later changes are not copied.

  --data-dir DIR      the source (MIBDECK_DATA_DIR, or ./data)

  DATABASE_URL        the PostgreSQL database
  MIBDECK_SECRET_KEY  the key to stored secrets, in place of DIR/secret.key
`;

async function work({ settings, refuse }: DataCall): Promise<string[]> {
  const databaseUrl = settings.databaseUrl ?? refuse('Set DATABASE_URL to the PostgreSQL database');
  const counts = await moveToPostgres({ ...settings, databaseUrl });
  const key = settings.secretKey
    ? 'MIBDECK_SECRET_KEY'
    : `key, from ${keyFileIn(settings.dataDir)}`;
  return [
    `Copied ${describeCounts(counts)}. The counts of all ${Object.keys(counts).length} tables agree.`,
    `${settings.dataDir} is unchanged, and what is stored there from now on is not copied.`,
    `Start each server with this DATABASE_URL and the same ${key}.`,
  ];
}

export function run(args: string[]): Promise<number> {
  return runDataCommand({ name: 'move', usage: USAGE, work }, args);
}
