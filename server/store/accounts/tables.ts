import type { Generated } from 'kysely';
import type { Role, Scope } from '@/lib/roles';

/** better-auth's own columns of time, which PostgreSQL gives back as dates. */
interface Stamped {
  id: string;
  createdAt: string | Date;
  updatedAt: string | Date;
}

interface UserRecord extends Stamped {
  /** The user name as it was typed. */
  name: string;
  /** In lower case. */
  username: string;
  email: string;
  emailVerified: boolean;
  role: Role;
  /** Goes up whenever access is taken away, which ends what was begun before. */
  accessEpoch: Generated<number>;
  disabledAt: string | null;
  signedInAt: string | null;
  /** JSON: the issuer and the subject of single sign-on. */
  externalId: string | null;
}

export interface LinkRecord {
  id: string;
  digest: string;
  kind: 'setup' | 'invite' | 'reset';
  /** Whose password it resets. */
  userId: string | null;
  madeBy: string | null;
  /** JSON: an invitation's note, role and teams. */
  terms: string;
  expiresAt: string;
}

export interface TokenRecord {
  id: string;
  digest: string;
  userId: string;
  name: string;
  scope: Scope;
  createdAt: string;
  expiresAt: string;
  usedAt: string | null;
}

export interface AccountTables {
  user: UserRecord;
  session: Stamped & { userId: string; expiresAt: string | Date };
  account: Stamped & { userId: string; accountId: string; providerId: string; password: string };
  team: { id: string; name: string; nameKey: string };
  teamMember: { userId: string; teamId: string };
  accountLink: LinkRecord;
  apiToken: TokenRecord;
  attempt: { key: string; count: number; expiresAt: string };
}
