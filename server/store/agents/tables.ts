import type { Agent } from '@/lib/api/agents';
import type { Shared } from '../sharing';

/** What has an owner and secrets, and may be shared. */
interface SharedRecord extends Shared {
  id: string;
  /** The folded name, as `scopedKey` gives it. */
  nameKey: string;
  /** Every secret, encrypted as one. */
  sealedSecrets: string;
  revision: number;
  createdAt: string;
  updatedAt: string;
}

export interface AgentRecord extends SharedRecord {
  /** The name as `nameKey` folds it. */
  sortKey: string;
  /** The name, address, tags and notes, folded. */
  searchKey: string;
  /** JSON: how to reach the device, but for the secrets. */
  settings: string;
  /** JSON. Null until the first start after the migration that added it. */
  secretNames: string | null;
  /** As `joinTags` gives them. */
  tags: string;
  notes: string;
  writePolicy: Agent['writePolicy'];
  /** JSON. */
  writableSubtrees: string;
  credentialSetId: string | null;
  /** 1 if the set's owner or an admin chose where the profile connects. */
  setVouched: number;
  /** When a command last asked for it, for as long as it is unsaved. */
  pastedAt: string | null;
}

/** `login`, `networks` and `secretNames` are JSON. */
export interface CredentialSetRecord extends SharedRecord {
  name: string;
  login: string;
  networks: string;
  secretNames: string;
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

export interface AgentTables {
  agent: AgentRecord;
  credentialSet: CredentialSetRecord;
  quirk: QuirkRecord;
}
