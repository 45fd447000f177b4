import type { ReactNode } from 'react';
import { REMARK_KINDS, type Snapshot } from '@/lib/api/snapshots';
import { formatCount } from '@/lib/words';
import { problemOf } from '../api/request';
import { ErrorPanel } from '../ui/error-panel';
import { LongList } from '../ui/long-list';
import { SideNote, SideSection } from '../ui/side-pane';
import { useRemarks } from './queries';

const TITLES = {
  unreadable: 'Lines that could not be read',
  assumed: 'Ambiguous lines',
  skipped: 'Lines passed over',
};

/** The lines of an uploaded file that did not plainly give a varbind, the gravest first. */
export function RemarkSections({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const { data: remarks, error } = useRemarks(snapshot.id);
  return REMARK_KINDS.filter((kind) => snapshot.remarks[kind] > 0).map((kind) => {
    const listed = remarks?.filter((remark) => remark.kind === kind);
    const count = snapshot.remarks[kind];
    return (
      <SideSection key={kind} title={TITLES[kind]} count={count}>
        {error && <ErrorPanel problem={problemOf(error)} />}
        <LongList items={listed ?? []} first={8} className="flex flex-col gap-1">
          {({ line, reason }) => (
            <div className="grid grid-cols-[minmax(3.75rem,auto)_1fr] gap-x-2 text-xs/5">
              <span className="text-muted tabular-nums">Line {line}</span>
              <span className="wrap-anywhere text-soft">{reason}</span>
            </div>
          )}
        </LongList>
        {listed && listed.length < count && (
          <SideNote>Only the first {formatCount(listed.length)} are listed.</SideNote>
        )}
      </SideSection>
    );
  });
}
