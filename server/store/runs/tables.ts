import type { Run } from '@/lib/api/runs';

export interface RunRecord {
  id: string;
  userId: string;
  startedBy: string;
  agentId: string;
  agentName: string;
  /** JSON: the operation, its OIDs and its options. */
  request: string;
  state: Run['state'];
  /** JSON. */
  problem: string | null;
  count: number;
  elapsedMs: number;
  lastOid: string | null;
  startedAt: string;
  resumedAt: string | null;
  /** The replica that last performed it, and the user who had it do so. */
  replicaId: string | null;
  activeUserId: string | null;
}

export interface RunTables {
  run: RunRecord;
  /** `summary` and `masks` are JSON. The bytes are masked. */
  runPacket: { runId: string; number: number; summary: string; bytes: Uint8Array; masks: string };
  runChunk: { runId: string; number: number; varbinds: Uint8Array };
}
