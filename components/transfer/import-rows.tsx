import { useState, type ReactNode } from 'react';
import { IMPORT_OUTCOMES, type ImportOutcome, type ImportReport } from '@/lib/api/transfer';
import { formatCount } from '@/lib/words';
import { Badge, type Tone } from '../ui/badge';
import { Button } from '../ui/button';
import { Notice } from '../ui/notice';
import { Segments } from '../ui/segments';

const ROWS_AT_ONCE = 200;
const LOOKS: Record<ImportOutcome, { preview: string; done: string; tone: Tone }> = {
  created: { preview: 'New', done: 'Added', tone: 'good' },
  updated: { preview: 'Update', done: 'Updated', tone: 'accent' },
  skipped: { preview: 'Skip', done: 'Skipped', tone: 'neutral' },
  rejected: { preview: 'Rejected', done: 'Rejected', tone: 'bad' },
};

export function ImportRows({ report }: { report: ImportReport }): ReactNode {
  const { counts, unknownColumns, notices, preview } = report;
  const [chosen, setChosen] = useState<ImportOutcome | 'all'>('all');
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const titleOf = (outcome: ImportOutcome): string => LOOKS[outcome][preview ? 'preview' : 'done'];
  const rows = report.rows
    .filter(({ outcome }) => chosen === 'all' || outcome === chosen)
    .sort((a, b) => Number(b.outcome === 'rejected') - Number(a.outcome === 'rejected'));
  const hasLines = report.rows.some(({ line }) => line !== undefined);
  const options = IMPORT_OUTCOMES.filter((outcome) => counts[outcome] > 0).map((value) => ({
    value,
    title: `${titleOf(value)} ${formatCount(counts[value])}`,
  }));

  return (
    <>
      {unknownColumns.length > 0 && (
        <Notice tone="warn" title={`Columns that were not read: ${unknownColumns.join(', ')}`} />
      )}
      {notices.map((notice) => (
        <Notice key={notice} tone="warn" title={notice} />
      ))}
      <div className="flex shrink-0 overflow-x-auto">
        <Segments<ImportOutcome | 'all'>
          label="Rows to show"
          options={[{ value: 'all', title: `All ${formatCount(report.rows.length)}` }, ...options]}
          chosen={chosen}
          onChoose={setChosen}
        />
      </div>
      <div
        role="region"
        aria-label="Rows"
        tabIndex={0}
        className="max-h-[40vh] overflow-auto rounded-lg border sm:max-h-[30vh]"
      >
        <table className="w-full table-fixed text-left text-xs/5 max-sm:block">
          <thead className="sticky top-0 bg-panel text-muted max-sm:hidden">
            <tr className="*:px-2.5 *:py-1.5 *:font-medium">
              {hasLines && <th className="w-15">Line</th>}
              <th className="w-44">Name</th>
              <th className="w-22">Outcome</th>
              <th>Address or reason</th>
            </tr>
          </thead>
          <tbody className="max-sm:block">
            {rows.slice(0, most).map(({ kind, line, name, address, outcome, reason }, at) => (
              <tr
                key={at}
                className="border-t align-top wrap-anywhere max-sm:flex max-sm:flex-wrap max-sm:gap-x-2.5 max-sm:px-2.5 max-sm:py-1.5 max-sm:first:border-t-0 sm:*:px-2.5 sm:*:py-1.5"
              >
                {hasLines && <td className="text-muted tabular-nums">{line}</td>}
                <td className="font-medium max-sm:flex-1">
                  {name} {kind === 'credential-set' && <Badge>Credential set</Badge>}
                </td>
                <td>
                  <Badge tone={LOOKS[outcome].tone}>{titleOf(outcome)}</Badge>
                </td>
                <td className="text-soft max-sm:w-full">
                  {reason ?? <span className="font-mono">{address}</span>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > most && (
          <Button variant="ghost" size="small" className="m-1" onClick={() => setMost(most * 2)}>
            Show more
          </Button>
        )}
      </div>
    </>
  );
}
