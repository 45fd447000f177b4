import { BookOpen, Pencil, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Definition } from '@/lib/api/mib';
import type { Row } from '@/lib/api/runs';
import { useChangeSet } from '../changes/use-change-set';
import { useWriteReason } from '../changes/use-write-reason';
import { DefinitionView } from '../mib/definition-view';
import { RowDetails } from '../runs/row-details';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { Link } from '../ui/link';
import { Pane } from '../ui/pane';
import { WatchButton } from '../watches/watch-button';
import type { Watchable } from '../watches/watchable';

interface DefinitionPaneProps {
  definition: Definition | undefined;
  row: Row | undefined;
  /** No loaded MIB defines the row's object. */
  isUnnamed: boolean;
  /** The table that what is shown belongs to, and the instance that could be set. */
  table: string | undefined;
  settable: string | undefined;
  watchable: Watchable | undefined;
  agentId: string;
  /** The agent that the row came from, which may not be the one in the picker. */
  rowAgentId: string | undefined;
  onOpenTable: (oid: string) => void;
  onFollow: (oid: string) => void;
}

export function DefinitionPane(props: DefinitionPaneProps): ReactNode {
  const { definition, row, table, settable, rowAgentId, onOpenTable, onFollow } = props;
  const { isUnnamed, watchable, agentId } = props;
  const changes = useChangeSet(rowAgentId);
  const writeReason = useWriteReason(rowAgentId);
  return (
    <Pane
      title="Definition"
      actions={
        <div className="flex">
          {watchable && (
            <WatchButton
              agentId={rowAgentId ?? agentId}
              subject={watchable}
              compact={Boolean(table && settable)}
            />
          )}
          {table && (
            <Button variant="ghost" size="small" icon={Table2} onClick={() => onOpenTable(table)}>
              Open table
            </Button>
          )}
          {settable && (
            <Button
              variant="ghost"
              size="small"
              icon={Pencil}
              disabledReason={writeReason(settable)}
              onClick={() => changes.edit(settable)}
            >
              Set value
            </Button>
          )}
        </div>
      }
    >
      <div
        key={row?.oid ?? definition?.oid}
        tabIndex={0}
        className="min-h-0 flex-1 overflow-y-auto -outline-offset-2"
      >
        {row && <RowDetails row={row} />}
        {isUnnamed && (
          <p className="mx-2 mt-2 rounded-lg bg-warn-wash px-3 py-2 text-xs/4.5 text-soft">
            No loaded MIB defines this value.{' '}
            <Link href="/mibs" className="link underline">
              Load its MIB
            </Link>{' '}
            to see its name and meaning.
          </p>
        )}
        {definition && <DefinitionView definition={definition} onFollow={onFollow} />}
        {!definition && !row && (
          <EmptyState icon={BookOpen} title="No object selected">
            Choose one in the tree or in the results to read what its MIB says.
          </EmptyState>
        )}
      </div>
    </Pane>
  );
}
