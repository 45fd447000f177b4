import type { AuditedChange, AuditEntry } from '@/lib/api/audit';
import type { AuditRecord } from '@/server/store/audit/tables';
import { folded, storable } from '@/server/store/text';

/** A refused sign-in names whatever was typed. */
const NAME_LENGTH = 256;

const column = (text: string | undefined): string | null =>
  text === undefined ? null : storable(text.slice(0, NAME_LENGTH));

export function toRecord(entry: AuditEntry): AuditRecord {
  const { id, at, user, action, subject, outcome, details, changes } = entry;
  const subjectName = column(subject?.name);
  const values = (changes ?? []).flatMap(({ oid, name, before, after }) => [
    oid,
    name,
    before,
    after,
  ]);
  const words = [user?.username, action, subjectName, Object.values(details).flat(), values];
  return {
    id,
    at,
    userId: column(user?.id),
    username: column(user?.username),
    action,
    subjectId: column(subject?.id),
    subjectName,
    subjectKey: subjectName && folded(subjectName),
    details: JSON.stringify(details),
    changes: changes ? JSON.stringify(changes) : null,
    words: folded(words.flat().join('\n')),
    outcome,
    settled: entry.settled ?? null,
    problem: entry.problem === undefined ? null : storable(entry.problem),
    completedAt: entry.completedAt ?? null,
  };
}

export function toEntry(record: AuditRecord): AuditEntry {
  const { id, at, userId, username, action, subjectId, subjectName, outcome, changes } = record;
  return {
    id,
    at,
    user: userId === null || username === null ? undefined : { id: userId, username },
    action,
    subject: subjectName === null ? undefined : { id: subjectId ?? undefined, name: subjectName },
    outcome,
    details: JSON.parse(record.details) as AuditEntry['details'],
    changes: changes === null ? undefined : (JSON.parse(changes) as AuditedChange[]),
    settled: record.settled ?? undefined,
    problem: record.problem ?? undefined,
    completedAt: record.completedAt ?? undefined,
  };
}
