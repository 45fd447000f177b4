import { backUp } from '@/server/services/backup/backup';
import { keyFileIn } from '@/server/services/secrets/key-file';
import { type DataCall, describeCounts, runDataCommand } from './command';
import { DATA_USAGE } from './settings';

const MIN_PASSPHRASE_LENGTH = 12;

const USAGE = `Usage: mibdeck backup [OPTIONS] FILE

Saves people, agents, settings, uploaded and fetched MIBs, views and the audit
log, while the server runs. A FILE of - is standard output.

  --runs              also save runs
  --with-key          also save the key, under MIBDECK_BACKUP_PASSPHRASE
${DATA_USAGE}`;

async function work({ settings, operand, has, refuse }: DataCall): Promise<string[]> {
  const passphrase = has('with-key') ? (process.env.MIBDECK_BACKUP_PASSPHRASE ?? '') : undefined;
  if (passphrase !== undefined && passphrase.length < MIN_PASSPHRASE_LENGTH) {
    refuse(
      `--with-key needs ${MIN_PASSPHRASE_LENGTH} characters or more in MIBDECK_BACKUP_PASSPHRASE`,
    );
  }
  const isPiped = operand === '-';
  if (isPiped && process.stdout.isTTY) refuse('A backup is not text: send it to a file or a pipe');

  const to = isPiped ? process.stdout : operand;
  const counts = await backUp(settings, to, { runs: has('runs'), passphrase });
  const key = settings.secretKey ? 'MIBDECK_SECRET_KEY' : keyFileIn(settings.dataDir);
  return [
    `Saved ${describeCounts(counts)}${isPiped ? '' : ` in ${operand}`}.`,
    'MIBs in mounted folders are not in it.',
    passphrase
      ? 'It holds the key, under your pass phrase.'
      : `It does not hold the key, and cannot be restored without it. Keep a copy of ${key} apart from it.`,
  ];
}

export function run(args: string[]): Promise<number> {
  const flags = ['runs', 'with-key'];
  return runDataCommand({ name: 'backup', usage: USAGE, operand: 'FILE', flags, work }, args);
}
