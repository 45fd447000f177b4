import type { Kysely } from 'kysely';
import type { AgentSettings } from '@/lib/api/agents';
import type { Run } from '@/lib/api/runs';

export interface AgentRecord extends AgentSettings {
  id: string;
  /** Every secret of the profile, encrypted as one. */
  sealedSecrets: string;
  createdAt: string;
  updatedAt: string;
}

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
}

export interface Tables {
  /** Written by better-auth, with `session`, `account` and `verification`. */
  user: { id: string };
  agent: AgentRecord & { nameKey: string };
  run: RunRecord;
  runChunk: { runId: string; number: number; varbinds: Uint8Array };
}

export type Database = Kysely<Tables>;
