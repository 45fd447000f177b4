import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Row } from '@/lib/api/runs';
import { Fact, Facts } from '../ui/facts';
import { exceptionText, quirkTexts, rowName } from './row-text';

/** All that is known of one varbind. */
export function RowDetails({ row }: { row: Row }): ReactNode {
  return (
    <section
      aria-label="Selected row"
      className="m-2 mb-0 rounded-lg border bg-surface px-3 py-2.5"
    >
      <h3 className="mb-2 font-mono text-xs/5 font-semibold wrap-anywhere">{rowName(row)}</h3>
      <Facts>
        <Fact label="Value" copy={row.value}>
          {exceptionText(row) ?? row.value}
        </Fact>
        <Fact label="Raw" copy={row.raw}>
          {row.raw !== '' && <span className="text-soft">{row.raw}</span>}
        </Fact>
        <Fact label="Type">{row.type}</Fact>
        <Fact label="OID" copy={row.oid}>
          {row.oid}
        </Fact>
      </Facts>
      {quirkTexts(row).map((text) => (
        <p key={text} className="mt-2 flex gap-2 rounded-md bg-warn-wash p-2 text-xs text-warn">
          <TriangleAlert className="mt-px size-3.5 shrink-0" />
          {text}
        </p>
      ))}
    </section>
  );
}
