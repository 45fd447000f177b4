import type { User } from '@/lib/api/account';
import { type Agent, agentSettingsSchema } from '@/lib/api/agents';
import type { Snapshot } from '@/lib/api/snapshots';
import type { SnapshotRow } from '@/server/store/snapshots/snapshots';
import { blankDetails } from '../agents/profile';
import { rightOf } from '../agents/sharing';

/** Known before its varbinds are read. */
export type Provenance = Pick<Snapshot, 'source' | 'origin' | 'roots' | 'isComplete'>;

export type Facts = Provenance &
  Pick<Snapshot, 'count' | 'bytes' | 'firstOid' | 'lastOid' | 'repeats' | 'remarks'>;

export function toSnapshot(user: User, row: SnapshotRow, serving: Snapshot['serving']): Snapshot {
  const { facts, writer: _writer, servedAt: _servedAt, ...own } = row;
  return { ...own, ...(JSON.parse(facts) as Facts), right: rightOf(user, row), serving };
}

/** For the pages that ask about whichever agent they read. */
export function asAgent(snapshot: Snapshot): Agent {
  const { id, name, charset, takenAt, sharing, teamId, teamName, ownerId, ownerName } = snapshot;
  return {
    ...agentSettingsSchema.parse({ name, address: 'snapshot', charset }),
    ...blankDetails(),
    id,
    sharing,
    teamId,
    teamName,
    ownerId,
    ownerName,
    writePolicy: 'read-only',
    right: 'use',
    builtIn: false,
    storedSecrets: [],
    credentialSetName: null,
    revision: 1,
    createdAt: takenAt,
    updatedAt: takenAt,
  };
}
