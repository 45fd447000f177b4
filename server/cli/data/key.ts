import { countOf } from '@/lib/words';
import { keyFileIn } from '@/server/services/secrets/key-file';
import { rotateKey } from '@/server/services/secrets/rotation';
import { type DataCall, runDataCommand } from './command';
import { DATA_USAGE, readKeySetting } from './settings';

const USAGE = `Usage: mibdeck key rotate [OPTIONS]

Encrypts every stored secret under a new key, and signs everyone out.
Stop the server, and every replica, first.

${DATA_USAGE}
  MIBDECK_NEW_SECRET_KEY  the new key; needed with MIBDECK_SECRET_KEY
`;

async function work({ settings, operand, refuse }: DataCall): Promise<string[]> {
  if (operand !== 'rotate') refuse(`There is no action ${JSON.stringify(operand)}`);
  const count = await rotateKey(settings, readKeySetting('MIBDECK_NEW_SECRET_KEY', process.env));
  const copies = settings.databaseUrl ? ' Give it to every replica.' : '';
  return [
    count === 'in-use-already'
      ? 'The secrets are under the new key already.'
      : `Encrypted the secrets of ${countOf(count, 'record')} under the new key. Everyone must sign in again.`,
    settings.secretKey
      ? 'Set MIBDECK_SECRET_KEY to the new key before the next start.'
      : `The new key is in ${keyFileIn(settings.dataDir)}.${copies}`,
    'Earlier backups still need the old key, so make a new one now.',
  ];
}

export function run(args: string[]): Promise<number> {
  return runDataCommand({ name: 'key', usage: USAGE, operand: 'action: rotate', work }, args);
}
