import { TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Row } from '@/lib/api/runs';
import { Dotted } from '../mib/dotted';
import { Fact, Facts } from '../ui/facts';
import { exceptionText, quirkTexts, rowName } from './row-text';

/** All that is known of one varbind. */
export function RowDetails({ row }: { row: Row }): ReactNode {
  return (
    <section
      aria-label="Selected row"
      className="m-2 mb-0 rounded-lg border bg-surface px-3 py-2.5"
    >
      <h3 className="mb-2 font-mono text-xs/5 font-semibold wrap-anywhere">
        <Dotted text={rowName(row)} />
      </h3>
      <Facts>
        <Fact label="Value" copy={row.value}>
          {exceptionText(row) ?? <Excerpt text={row.value} length={240} />}
        </Fact>
        <Fact label="Raw" copy={row.raw}>
          {row.raw !== '' && <Excerpt text={row.raw} length={44} />}
        </Fact>
        <Fact label="Type">{row.type}</Fact>
        <Fact label="OID" copy={row.oid}>
          <Dotted text={row.oid} />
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

export function Excerpt({ text, length }: { text: string; length: number }): ReactNode {
  const [whole, setWhole] = useState(false);
  if (text.length <= length * 1.5) return text;
  return (
    <>
      {whole ? text : `${text.slice(0, length)}…`}{' '}
      <button className="link font-sans" onClick={() => setWhole(!whole)}>
        {whole ? 'Show less' : 'Show all'}
      </button>
    </>
  );
}
