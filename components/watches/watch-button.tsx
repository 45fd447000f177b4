import { ChartLine, Columns3, RectangleHorizontal } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { isSnapshotId } from '@/lib/api/snapshots';
import { Button, IconButton } from '../ui/button';
import { Menu, MenuItem } from '../ui/menu';
import { watchHref } from './links';
import type { Watchable } from './watchable';

interface WatchButtonProps {
  agentId: string;
  subject: Watchable | undefined;
  /** Without its word, where there is no room. */
  compact?: boolean;
}

/** Leads to a live chart. For a table's cell it asks which: the cell, or its column. */
export function WatchButton({ agentId, subject, compact }: WatchButtonProps): ReactNode {
  const router = useRouter();
  const open = (oid: string): void => router.push(watchHref(agentId, [oid]));
  const button = (props: { disabledReason?: string; onClick?: () => void }): ReactNode =>
    compact ? (
      <IconButton icon={ChartLine} label="Watch" {...props} />
    ) : (
      <Button variant="ghost" size="small" icon={ChartLine} {...props}>
        Watch
      </Button>
    );

  if (isSnapshotId(agentId)) return button({ disabledReason: "A snapshot's values do not move." });
  if (!subject) return button({ disabledReason: 'Select a cell that holds a number.' });
  const { oid, column } = subject;
  if (!column) return button({ onClick: () => open(oid) });
  return (
    <Menu trigger={button({})}>
      <MenuItem icon={RectangleHorizontal} onSelect={() => open(oid)}>
        This value
      </MenuItem>
      <MenuItem icon={Columns3} onSelect={() => open(column)}>
        The whole column
      </MenuItem>
    </Menu>
  );
}
