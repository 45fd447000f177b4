import type { RemarkList } from '@/lib/api/snapshots';
import type { Charset } from '@/lib/values/charsets';
import type { Shared } from '../sharing';

export interface SnapshotRecord extends Shared {
  id: string;
  name: string;
  charset: Charset;
  /** While this agent exists, its sharing counts and the snapshot's own does not. */
  agentId: string | null;
  takenAt: string;
  /** JSON: what never changes, such as its origin and counts. */
  facts: string;
  /** Null once it is whole. Until then the replica that writes it, and empty once it is deleted. */
  writer: string | null;
}

/** Varbinds in order, as `encodeVarbinds` packs them. */
export interface SnapshotChunk {
  number: number;
  firstOid: string;
  varbinds: Uint8Array;
}

export type SnapshotRemark = RemarkList['remarks'][number];

export interface ServingRecord {
  /** The snapshot's. */
  id: string;
  address: string;
  /** The community. */
  sealedSecrets: string;
}

export interface SnapshotTables {
  snapshot: SnapshotRecord;
  snapshotChunk: SnapshotChunk & { snapshotId: string };
  snapshotRemark: SnapshotRemark & { snapshotId: string; number: number };
  snapshotServing: ServingRecord;
}
