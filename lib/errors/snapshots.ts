import { formatBytes, formatCount } from '../words';
import type { WordingTable } from './wording';

export const snapshotErrors = {
  'unknown-snapshot': () => ({
    message: 'There is no such snapshot.',
    hint: 'It may have been deleted, or not be shared with you.',
  }),
  'empty-snapshot': () => ({ message: 'There are no values to keep in a snapshot.' }),
  'snapshot-too-large': ({ limit }: { limit: number }) => ({
    message: `The file has more than ${formatCount(limit)} varbinds, the limit for a snapshot.`,
    hint: 'Walk a smaller subtree.',
  }),
  'too-many-snapshots': ({ limit }: { limit: number }) => ({
    message: `Mibdeck holds ${formatCount(limit)} snapshots, which is its limit.`,
    hint: 'Delete some that are no longer needed.',
  }),
  'snapshots-full': ({ limit }: { limit: number }) => ({
    message: `With this one, snapshots would pass their limit of ${formatBytes(limit)} in all.`,
    hint: 'Delete some that are no longer needed.',
  }),
  'snapshots-busy': ({ limit }: { limit: number }) => ({
    message: `${limit} snapshots are being saved already, which is the limit.`,
    hint: 'Try again in a moment.',
  }),
  'snapshot-interrupted': () => ({
    message: 'The snapshot was cut short, and nothing of it is kept.',
    hint: 'Try again.',
  }),
  'no-room-for-snapshot': () => ({
    message: "The server's disk is full, so the snapshot was not saved.",
    hint: 'Make room in the data folder, then try again.',
  }),
  'snapshot-follows-agent': () => ({
    message: 'This snapshot is seen by whoever sees its agent.',
    hint: "Change the agent's sharing, or download the snapshot and upload it again.",
  }),
  'read-only-snapshot': () => ({
    message: 'This is a snapshot, not a device, so it can only be read.',
  }),
  'too-many-served': ({ limit }: { limit: number }) => ({
    message: `${limit} snapshots are served already, which is the limit.`,
    hint: 'Stop serving one first.',
  }),
  'cannot-serve': ({ reason }: { reason: string }) => ({ message: reason }),
} satisfies WordingTable;
