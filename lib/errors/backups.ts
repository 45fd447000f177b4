import { quoteWord } from '../shell/quote';
import type { WordingTable } from './wording';

const UNCHANGED = 'Nothing has been changed.';

/** Of the commands that work on the data as a whole: backup, restore, move and key rotation. */
export const backupErrors = {
  'loose-key-file': ({ file, mode }: { file: string; mode: string }) => ({
    message: `Others can reach the key in ${file} (mode ${mode}).`,
    hint: `Run: chmod 600 ${quoteWord(file)}`,
  }),
  'key-required': ({ file }: { file: string }) => ({
    message: 'On PostgreSQL every replica needs the same key, and none was given.',
    hint: `Set MIBDECK_SECRET_KEY, or write ${file} with mode 0600. To make a key, run: openssl rand -base64 32`,
  }),
  'database-in-use': () => ({
    message: 'A server or another command is using the database.',
    hint: `Stop it, and every replica, then try again. ${UNCHANGED}`,
  }),
  'unreadable-secret': ({ table, id }: { table: string; id: string }) => ({
    message: `The key does not open the secrets of ${table} ${id}.`,
    hint: `Delete that record, then try again. ${UNCHANGED}`,
  }),
  'bad-command-arguments': ({ command, reason }: { command: string; reason: string }) => ({
    message: `${reason}.`,
    hint: `See mibdeck ${command} --help.`,
  }),
  'no-data': ({ place }: { place: string }) => ({
    message: `There is no Mibdeck data in ${place}.`,
    hint: 'Give --data-dir and DATABASE_URL as the server has them.',
  }),
  'unusable-backup-file': ({ path, cause }: { path: string; cause: string }) => ({
    message: `Cannot use ${path} (${cause}).`,
    hint: 'Check the path, its permissions and the free space.',
  }),
  'would-overwrite': ({ path }: { path: string }) => ({
    message: `${path} exists, and is not a Mibdeck backup.`,
    hint: 'Choose another name.',
  }),
  'not-a-backup': () => ({ message: 'The file is not a Mibdeck backup.', hint: UNCHANGED }),
  'backup-cut': () => ({
    message: 'The backup is cut short: its end is missing.',
    hint: `Copy it again, or use another. ${UNCHANGED}`,
  }),
  'backup-damaged': ({ cause }: { cause: string }) => ({
    message: `The backup is damaged (${cause}).`,
    hint: `Copy it again, or use another. ${UNCHANGED}`,
  }),
  'backup-too-new': ({ cause }: { cause: string }) => ({
    message: `The backup was written by a newer Mibdeck (${cause}).`,
    hint: `Upgrade Mibdeck. ${UNCHANGED}`,
  }),
  'backup-needs-key': ({ holdsKey }: { holdsKey: boolean }) => ({
    message: 'The key that encrypted the secrets in the backup is missing or different.',
    hint: holdsKey
      ? `The backup holds it: set MIBDECK_BACKUP_PASSPHRASE to its pass phrase. ${UNCHANGED}`
      : `Set MIBDECK_BACKUP_KEY to the key that was in use when it was made. ${UNCHANGED}`,
  }),
  'wrong-backup-passphrase': () => ({
    message: 'The pass phrase does not open the key in the backup.',
    hint: `Check MIBDECK_BACKUP_PASSPHRASE. ${UNCHANGED}`,
  }),
  'would-replace-data': () => ({
    message: 'The database already holds data.',
    hint: 'Add --replace to replace it. A copy of it is saved first.',
  }),
  'move-target-not-empty': () => ({
    message: 'The PostgreSQL database already holds data.',
    hint: `Name an empty one in DATABASE_URL. ${UNCHANGED}`,
  }),
  'copy-incomplete': ({ table, sent, found }: { table: string; sent: number; found: number }) => ({
    message: `The table ${table} came to ${found} rows instead of ${sent}.`,
    hint: 'The copy has been undone.',
  }),
  'database-refused': ({ cause }: { cause: string }) => ({
    message: `The database failed (${cause}).`,
  }),
} satisfies WordingTable;
