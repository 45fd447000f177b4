import type { AuditEntry, AuditExport, AuditFilter } from '@/lib/api/audit';
import { auditSentence } from '@/lib/audit-sentence';
import { csvFile, type CsvRecord } from '../exports/csv';
import { jsonFile } from '../exports/json';
import type { Audit } from './audit';

const ENTRIES_AT_ONCE = 500;
const ENTRY_COLUMNS = [
  'id',
  'time',
  'person',
  'action',
  'subject',
  'outcome',
  'settled',
  'summary',
];
const CHANGE_COLUMNS = ['oid', 'object', 'type', 'old value', 'new value'];
const HEADINGS = [...ENTRY_COLUMNS, ...CHANGE_COLUMNS, 'problem', 'details'];

/** The entries that match, newest first, read a page at a time. */
export function exportAudit(
  audit: Audit,
  { format, ...filter }: AuditExport,
): AsyncGenerator<Uint8Array, void> {
  const pages = pagesOf(audit, filter);
  if (format === 'json') return jsonFile({}, 'entries', pages);
  return csvFile(HEADINGS, recordsIn(pages), (record) => record);
}

async function* pagesOf(audit: Audit, filter: AuditFilter): AsyncGenerator<AuditEntry[]> {
  let before: string | undefined;
  do {
    const { entries, next } = await audit.page({ ...filter, before, limit: ENTRIES_AT_ONCE });
    yield entries;
    before = next;
  } while (before);
}

async function* recordsIn(pages: AsyncIterable<AuditEntry[]>): AsyncGenerator<CsvRecord[]> {
  for await (const entries of pages) yield entries.flatMap(toRecords);
}

/** A SET takes a row for each OID. */
function toRecords(entry: AuditEntry): CsvRecord[] {
  const { id, at, user, action, subject, outcome, settled, changes, problem } = entry;
  const details = Object.keys(entry.details).length > 0 ? JSON.stringify(entry.details) : '';
  const summary = auditSentence(entry);
  const entryCells = [id, at, user?.username, action, subject?.name, outcome, settled, summary];
  return (changes ?? [undefined]).map((change) => {
    const changeCells = [change?.oid, change?.name, change?.type, change?.before, change?.after];
    return [...entryCells, ...changeCells, problem, details];
  });
}
