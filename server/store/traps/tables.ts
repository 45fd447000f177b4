import type { Trap } from '@/lib/api/traps';

/** In place of an agent's id, these say who sees a notification that matched none. */
export const FOR_ADMINS = '';
export const FOR_EVERYONE = '*';

export interface TrapRecord extends Pick<Trap, 'kind' | 'version' | 'source' | 'count'> {
  /** The time key of its first occurrence. */
  id: string;
  /** That of its last. */
  position: string;
  agentId: string;
  origin: string | null;
  /** With a final dot, so that a subtree is a prefix. */
  oid: string;
  /** What a search looks in, folded. */
  words: string;
  /** JSON: what nothing is selected by. */
  details: string;
  varbinds: Uint8Array;
  acknowledgedAt: string | null;
  acknowledgedBy: string | null;
}

/** `login` and `secretNames` are JSON. */
export interface TrapCredentialRecord {
  id: string;
  name: string;
  nameKey: string;
  login: string;
  secretNames: string;
  sealedSecrets: string;
  createdAt: string;
  updatedAt: string;
}

/** The id is the engine ID in hex. Times are in milliseconds. */
export interface SnmpEngineRecord {
  id: string;
  boots: number;
  bootedAt: number;
  createdAt: number;
}

export interface TrapTables {
  trap: TrapRecord;
  trapCredential: TrapCredentialRecord;
  snmpEngine: SnmpEngineRecord;
}
