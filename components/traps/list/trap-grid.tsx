import { useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { Grid } from '../../ui/grid/grid';
import { useStableCallback } from '../../ui/use-stable-callback';
import { trapColumns } from './trap-columns';
import type { TrapList } from './use-trap-list';

export function TrapGrid({ list, search }: { list: TrapList; search: string }): ReactNode {
  const { rows, ticks, openId, open } = list;
  const { ticked } = ticks;
  const onTick = useStableCallback(ticks.toggle);
  const isOpen = openId !== null;
  const columns = useMemo(() => {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const all = trapColumns({ words, ticked: new Set(ticked.map(({ id }) => id)), onTick });
    // The pane says the kind, and takes its room.
    return isOpen ? all.filter(({ id }) => id !== 'kind') : all;
  }, [search, ticked, onTick, isOpen]);
  const index = rows.findIndex(({ id }) => id === openId);
  const current = rows[index];

  async function acknowledge(): Promise<void> {
    if (ticked.length > 0) {
      if (await list.acknowledge.toggle(ticked)) ticks.clear();
    } else if (current) await list.acknowledge.toggle([current]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { ctrlKey, metaKey, altKey, shiftKey, repeat } = event;
    const actions: Partial<Record<string, () => unknown>> =
      ctrlKey || metaKey
        ? { a: ticks.tickAll }
        : {
            a: acknowledge,
            ' ': () => current && ticks.toggle(current.id, shiftKey),
            p: () => list.setPaused(!list.isPaused),
            n: list.showWaiting,
            escape: () => (ticked.length > 0 ? ticks.clear() : open(null)),
          };
    const action = actions[event.key.toLowerCase()];
    if (!action || altKey) return;
    event.preventDefault();
    if (!repeat) action();
  }

  return (
    <div
      onKeyDown={onKeyDown}
      // A browser also reports a move when rows change under a pointer at rest.
      onPointerMove={({ movementX, movementY }) => (movementX || movementY) && list.onAim()}
      className="flex min-h-0 flex-1 flex-col"
    >
      <Grid
        label="Notifications"
        columns={columns}
        // A row that stands for the older ones, while they are read.
        count={rows.length + (list.next === undefined ? 0 : 1)}
        itemAt={(at) => rows[at]}
        keyOf={({ id }) => `trap ${id}`}
        rowHeight={34}
        selected={current && index}
        onSelect={(at) => open((rows[at] ?? rows.at(-1))?.id ?? null)}
        reveal={list.reveal}
        onRangeChange={list.onRangeChange}
      />
    </div>
  );
}
