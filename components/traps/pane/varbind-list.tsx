import type { ReactNode } from 'react';
import type { Row } from '@/lib/api/runs';
import type { Trap } from '@/lib/api/traps';
import { browseHref } from '../../browse/browse-params';
import { Dotted } from '../../mib/dotted';
import { QuirkFlag } from '../../runs/quirk-flag';
import { Excerpt } from '../../runs/row-details';
import { quirkTexts, rowName } from '../../runs/row-text';
import { CopyButton } from '../../ui/copy-button';
import { Link } from '../../ui/link';
import { SideNote, SideSection } from '../../ui/side-pane';

export function VarbindList({ trap }: { trap: Trap }): ReactNode {
  const { varbinds, varbindCount, agent } = trap;
  const text = varbinds.map((row) => `${rowName(row)} = ${row.value}`).join('\n');
  return (
    <SideSection
      title="Values"
      count={varbindCount}
      action={text && <CopyButton text={text} what="values" className="-mr-1.5" />}
    >
      {varbinds.length === 0 ? (
        <SideNote>It carries none.</SideNote>
      ) : (
        <ul className="divide-y divide-line-soft rounded-lg border bg-surface">
          {varbinds.map((row) => (
            <Varbind key={row.position} row={row} agentId={agent?.id} />
          ))}
        </ul>
      )}
    </SideSection>
  );
}

function Varbind({ row, agentId }: { row: Row; agentId: string | undefined }): ReactNode {
  const quirks = quirkTexts(row).join(' ');
  // An index that is shown decoded, such as a quoted string, is safest given by number.
  const oid = /^[\d.]*$/.test(row.index ?? '') ? rowName(row) : row.oid;
  return (
    <li className="px-2.5 py-1.5 font-mono text-xs/5 wrap-anywhere">
      <div className="flex items-baseline justify-between gap-2">
        <Link
          href={browseHref({ agent: agentId, oid })}
          title={`Open ${row.oid} in Browse`}
          className="link min-w-0"
        >
          <Dotted text={rowName(row)} />
        </Link>
        <span className="shrink-0 font-sans text-2xs text-muted">{row.type}</span>
      </div>
      <div className="flex items-center gap-2">
        <span title={`As sent: ${row.raw.slice(0, 200)}`} className="min-w-0 whitespace-pre-wrap">
          {row.value ? (
            <Excerpt text={row.value} length={240} />
          ) : (
            <i className="font-sans text-muted">empty</i>
          )}
        </span>
        {quirks && <QuirkFlag text={quirks} />}
      </div>
    </li>
  );
}
