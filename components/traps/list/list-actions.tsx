import { Check, CheckCheck, Download, Pause, Play, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatCount } from '@/lib/words';
import { Button, IconButton } from '../../ui/button';
import { ConfirmDialog } from '../../ui/confirm-dialog';
import { DataDownloads } from '../../ui/data-downloads';
import { Menu, MenuLabel } from '../../ui/menu';
import type { TrapList } from './use-trap-list';

interface ActionProps {
  list: TrapList;
  query: string;
}

export function ListActions({ list, query }: ActionProps): ReactNode {
  const { isPaused, rows, ticks } = list;
  return (
    <div className="ml-auto flex items-center gap-2">
      {ticks.ticked.length > 0 ? (
        <TickedActions list={list} />
      ) : (
        <AcknowledgeAll list={list} query={query} />
      )}
      <IconButton
        icon={isPaused ? Play : Pause}
        label={isPaused ? 'Resume the list' : 'Pause the list'}
        onClick={() => list.setPaused(!isPaused)}
      />
      {rows.length === 0 ? (
        <IconButton icon={Download} label="Export" disabledReason="There is nothing to export." />
      ) : (
        <Menu trigger={<IconButton icon={Download} label="Export" />}>
          <MenuLabel>{query ? 'Export all that match' : 'Export all notifications'}</MenuLabel>
          <DataDownloads path="/traps/export" query={query} />
        </Menu>
      )}
    </div>
  );
}

function TickedActions({ list: { ticks, acknowledge } }: { list: TrapList }): ReactNode {
  const takesBack = ticks.ticked.every(({ acknowledged }) => acknowledged);

  async function toggle(): Promise<void> {
    if (await acknowledge.toggle(ticks.ticked)) ticks.clear();
  }

  return (
    <>
      <Button variant="ghost" onClick={ticks.clear}>
        Deselect
      </Button>
      <Button
        variant="primary"
        icon={takesBack ? Undo2 : Check}
        disabledReason={acknowledge.reason}
        onClick={toggle}
      >
        {takesBack ? 'Unacknowledge' : 'Acknowledge'} {formatCount(ticks.ticked.length)}
      </Button>
    </>
  );
}

function AcknowledgeAll({ list, query }: ActionProps): ReactNode {
  // Fixed when the question is put, so that what arrives meanwhile is not acknowledged unseen.
  const [through, setThrough] = useState<string>();
  const close = (): void => setThrough(undefined);
  const isDone = list.next === undefined && list.rows.every(({ acknowledged }) => acknowledged);
  return (
    <>
      <Button
        icon={CheckCheck}
        disabledReason={
          list.acknowledge.reason ?? (isDone ? 'Nothing here is unacknowledged.' : undefined)
        }
        onClick={() => setThrough(list.through)}
      >
        Acknowledge all
      </Button>
      {through !== undefined && (
        <ConfirmDialog
          title={query ? 'Acknowledge all that match?' : 'Acknowledge all notifications?'}
          description="This is for everyone who sees them, and includes older ones further down the list. Any that arrive from now on are left."
          verb="Acknowledge"
          variant="primary"
          onConfirm={() => list.acknowledge.all(through).then(close)}
          onClose={close}
        />
      )}
    </>
  );
}
