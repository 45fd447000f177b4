import { FileText, ListTree, Server } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Snapshot } from '@/lib/api/snapshots';
import { countOf, formatCount } from '@/lib/words';
import { SharedWith } from '../agents/sharing-fields';
import { Badge } from '../ui/badge';
import { ButtonLink } from '../ui/button';
import { CheckBox } from '../ui/check-box';
import type { Column } from '../ui/grid/column';
import { textCell } from '../ui/grid/text-cell';
import { browseSnapshotHref } from './links';
import { SnapshotMenu } from './snapshot-menu';
import { formatTaken } from './words';

function Name({ name, isComplete, remarks, serving }: Snapshot): ReactNode {
  return (
    <>
      <span title={name} className="truncate font-medium">
        {name}
      </span>
      {!isComplete && <Badge tone="warn">Partial</Badge>}
      {remarks.unreadable > 0 && (
        <Badge tone="warn">{countOf(remarks.unreadable, 'line')} lost</Badge>
      )}
      {serving && (
        <Badge tone={serving.problem ? 'bad' : 'accent'}>
          {serving.problem ? 'Not listening' : 'Served'}
        </Badge>
      )}
    </>
  );
}

function Origin({ source, origin }: Snapshot): ReactNode {
  const Icon = source === 'run' ? Server : FileText;
  return (
    <span title={origin} className="flex min-w-0 items-center gap-1.5 text-soft">
      <Icon className="size-3.5 shrink-0 text-muted" />
      <span className="truncate">{origin || 'An upload'}</span>
    </span>
  );
}

export function snapshotColumns(
  ticked: readonly string[],
  onTick: (id: string) => void,
): Column<Snapshot>[] {
  return [
    {
      id: 'tick',
      header: 'To compare',
      hideHeader: true,
      width: 40,
      cell: ({ id, name }) => (
        <CheckBox
          aria-label={`Compare ${name}`}
          checked={ticked.includes(id)}
          onChange={() => onTick(id)}
        />
      ),
    },
    { id: 'name', header: 'Name', width: 200, grow: 2, cell: (each) => <Name {...each} /> },
    { id: 'origin', header: 'From', width: 110, grow: 1, cell: (each) => <Origin {...each} /> },
    {
      id: 'taken',
      header: 'Taken',
      width: 156,
      cell: (each) => textCell(formatTaken(each.takenAt)),
    },
    {
      id: 'count',
      header: 'Varbinds',
      width: 96,
      cell: (each) => textCell(formatCount(each.count)),
    },
    {
      id: 'sharing',
      header: 'Shared with',
      width: 120,
      cell: (each) =>
        each.agentId ? <span className="text-muted">As its agent</span> : <SharedWith {...each} />,
    },
    {
      id: 'actions',
      header: 'Actions',
      hideHeader: true,
      width: 144,
      cell: (each) => (
        <div className="ml-auto flex items-center gap-1">
          <ButtonLink
            size="small"
            icon={ListTree}
            aria-label={`Browse ${each.name}`}
            href={browseSnapshotHref(each)}
          >
            Browse
          </ButtonLink>
          <SnapshotMenu snapshot={each} />
        </div>
      ),
    },
  ];
}
