import { restore } from '@/server/services/backup/restore';
import { type DataCall, describeCounts, runDataCommand } from './command';
import { DATA_USAGE, readKeySetting } from './settings';

const USAGE = `Usage: mibdeck restore [OPTIONS] FILE

Restores a backup, all or nothing, while the server runs. A FILE of - is
standard input.

  --replace           replace existing data, after saving a copy of it in DIR
${DATA_USAGE}
If the backup was made under another key, or there is no key here yet:

  MIBDECK_BACKUP_KEY         the key of that time
  MIBDECK_BACKUP_PASSPHRASE  the pass phrase of a backup made --with-key
`;

async function work({ settings, operand, has }: DataCall): Promise<(string | undefined)[]> {
  const from = operand === '-' ? process.stdin : operand;
  const { createdAt, counts, safetyCopy, keyFile } = await restore(settings, from, {
    replace: has('replace'),
    backupKey: readKeySetting('MIBDECK_BACKUP_KEY', process.env),
    passphrase: process.env.MIBDECK_BACKUP_PASSPHRASE,
  });
  return [
    `Restored ${describeCounts(counts)}, as of ${createdAt}.`,
    safetyCopy && `What was there before is saved in ${safetyCopy}.`,
    keyFile && `The backup's key is now in ${keyFile}.`,
  ];
}

export function run(args: string[]): Promise<number> {
  const flags = ['replace'];
  return runDataCommand({ name: 'restore', usage: USAGE, operand: 'FILE', flags, work }, args);
}
