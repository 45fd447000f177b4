import type { Kysely } from 'kysely';
import type { Run } from '@/lib/api/runs';

export interface AgentRecord {
  id: string;
  /** The name as `nameKey` folds it. */
  nameKey: string;
  /** JSON: all but the secrets. */
  settings: string;
  /** Every secret of the profile, encrypted as one. */
  sealedSecrets: string;
  createdAt: string;
  updatedAt: string;
}

/** How often an agent has shown one fault, with the latest example. */
export interface QuirkRecord {
  agentId: string;
  code: string;
  count: number;
  lastSeenAt: string;
  oid: string | null;
  detail: string | null;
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
  resumedAt: string | null;
}

export interface Tables {
  /** Written by better-auth, with `session`, `account` and `verification`. */
  user: { id: string };
  agent: AgentRecord;
  quirk: QuirkRecord;
  run: RunRecord;
  /** `summary` and `masks` are JSON. The bytes are masked. */
  runPacket: { runId: string; number: number; summary: string; bytes: Uint8Array; masks: string };
  runChunk: { runId: string; number: number; varbinds: Uint8Array };
}

export type Database = Kysely<Tables>;
