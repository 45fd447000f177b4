import type { Oid } from '@/lib/oid';

export interface WalkOptions {
  signal?: AbortSignal;
  /** Whether to use GETBULK. The default is wherever the version has it. */
  bulk?: boolean;
  /** Fixes the repetitions, which are otherwise fitted to each reply. A fault still shrinks them. */
  maxRepetitions?: number;
  /** Goes on past OIDs that are out of order, as Net-SNMP's `-Cc` does, one request at a time. */
  unordered?: boolean;
  /** Goes on after this OID, where an earlier walk of the subtree stopped. */
  after?: Oid;
}
