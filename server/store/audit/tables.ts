import type { AuditEntry, AuditOutcome } from '@/lib/api/audit';

export interface AuditRecord {
  /** Hex of one length, which begins with the time, so that every collation sorts it alike. */
  id: string;
  at: string;
  userId: string | null;
  username: string | null;
  action: string;
  subjectId: string | null;
  subjectName: string | null;
  subjectKey: string | null;
  /** JSON. */
  details: string;
  /** JSON. */
  changes: string | null;
  /** What a search looks in, folded. */
  words: string;
  outcome: AuditOutcome;
  settled: NonNullable<AuditEntry['settled']> | null;
  problem: string | null;
  completedAt: string | null;
}
