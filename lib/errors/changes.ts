import { ONLY_READ_COMMUNITY } from './status';
import type { WordingTable } from './wording';

const FINDINGS = {
  applied: ['Reading back shows that the change was made.', undefined],
  'not-applied': [
    'Reading back shows no change so far.',
    'A slow device may still apply it, so read again before you send it again. Check that the credentials may write.',
  ],
  'partly-applied': [
    'Reading back shows that only some values changed.',
    'Read them again, then send the rest or revert.',
  ],
  unsettled: [
    'Reading back cannot tell whether the change was made.',
    'Check on the device before you send it again.',
  ],
} as const;

interface UnknownOutcome {
  settled?: Exclude<keyof typeof FINDINGS, 'unsettled'>;
  /** What happened, if it was more than silence. */
  cause?: string;
  onlyReadCommunity: boolean;
}

export const changeErrors = {
  'bad-change': ({ reason }: { reason: string }) => ({ message: reason }),
  'change-set-too-large': ({ bytes, limit }: { bytes: number; limit: number }) => ({
    message: `These changes need a message of about ${bytes} bytes, and the limit for this agent is ${limit}. Nothing was sent.`,
    hint: 'Send fewer or shorter values at a time. A change set is never split, because its parts could then fail separately.',
  }),
  'outcome-unknown': ({ settled, cause, onlyReadCommunity }: UnknownOutcome) => {
    const [finding, hint] = FINDINGS[settled ?? 'unsettled'];
    const isIgnored = onlyReadCommunity && !cause && (!settled || settled === 'not-applied');
    return {
      message: `${cause ?? 'The device did not answer.'} The SET was sent once, and not again. ${finding}`,
      hint: isIgnored ? `${ONLY_READ_COMMUNITY} ${hint}` : hint,
    };
  },
  'lock-taken': ({ name }: { name: string }) => ({
    message: `Someone else changed ${name} since it was read, so the device changed nothing.`,
    hint: 'Another manager is at work on this device. Look at the present values, then try again.',
  }),
  'lock-unreadable': ({ name }: { name: string }) => ({
    message: `The device gives no number for the lock ${name}, so nothing was sent.`,
    hint: 'Check that it has this TestAndIncr object, or send the change without a lock.',
  }),
  'no-row-status': ({ name }: { name: string }) => ({
    message: `${name} is not a table with a RowStatus column, so rows cannot be created or deleted this way.`,
    hint: "Load the table's MIB, or set its columns as its description says.",
  }),
  'row-exists': () => ({
    message: 'A row with this index exists.',
    hint: 'Choose another index, or edit that row.',
  }),
  'no-such-row': () => ({
    message: 'The device has no row with this index.',
    hint: 'It may have been deleted already. Refresh the table.',
  }),
  'row-remains': () => ({
    message: 'The device accepted the deletion, but the row is still there.',
    hint: 'Refresh the table in a moment. A permanent row cannot be deleted.',
  }),
  'row-needs-value': ({ name }: { name: string }) => ({
    message: `The device cannot make the row active without a value for ${name}.`,
    hint: 'Fill it in, and create the row again.',
  }),
  'row-unfinished': ({ isGone }: { isGone: boolean }) => ({
    message: `The device left a step unanswered, so the row was not finished. ${isGone ? 'It was removed.' : 'It could not be removed.'}`,
    hint: isGone
      ? 'Try again, perhaps with a longer timeout.'
      : 'Refresh the table, and delete the row.',
  }),
  'audit-unavailable': () => ({
    message: 'The change could not be written to the audit log, so it was not sent.',
    hint: "Ask an admin to check the database and the server's log.",
  }),
} satisfies WordingTable;
