import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { PacketField } from '@/lib/api/packets';
import { classes } from '../ui/classes';
import { moveByKey } from '../ui/list-keys';
import { useVirtualRows } from '../ui/use-virtual-rows';
import { BerItem } from './ber-item';
import { hasChildren } from './field-tree';
import type { FieldSelection } from './use-field-selection';

const ROW_HEIGHT = 22;
const PAGE_ROWS = 12;

interface BerTreeProps {
  fields: PacketField[];
  selection: FieldSelection;
  /** The place of the field that holds the fault. */
  faulty: number | undefined;
}

export function BerTree({ fields, selection, faulty }: BerTreeProps): ReactNode {
  const { visible, closed, selected, selectField, setOpen } = selection;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const row = selected === undefined ? -1 : visible.indexOf(selected);
  const virtualizer = useVirtualRows(scroller, visible.length, ROW_HEIGHT);
  const items = virtualizer.getVirtualItems();
  const selectedInView = items.some(({ index }) => index === row);
  useEffect(() => {
    if (row >= 0) virtualizer.scrollToIndex(row);
  }, [virtualizer, row]);

  const isOpen = (index: number): boolean | undefined =>
    hasChildren(fields, index) ? !closed.has(index) : undefined;

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const moved = moveByKey(key, row, visible.length, PAGE_ROWS);
    const open = selected === undefined ? undefined : isOpen(selected);
    if (moved !== undefined) selectField(visible[moved]);
    else if (selected === undefined) return;
    else if (key === ' ' || key === 'Enter') setOpen(selected, !open);
    else if (key === 'ArrowRight' && open) selectField(selected + 1);
    else if (key === 'ArrowRight') setOpen(selected, true);
    else if (key === 'ArrowLeft' && open) setOpen(selected, false);
    else if (key === 'ArrowLeft') selectField(selection.parentOf(selected));
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={scroller}
      role="tree"
      tabIndex={0}
      aria-label="BER tree"
      aria-activedescendant={selectedInView ? `${id}-${selected}` : undefined}
      onKeyDown={onKeyDown}
      className={classes(
        'group/tree min-w-0 flex-1 overflow-y-auto',
        selectedInView ? 'outline-none' : '-outline-offset-2',
      )}
    >
      <div className="@container relative" style={{ height: virtualizer.getTotalSize() }}>
        {items.map((item) => {
          const index = visible[item.index]!;
          return (
            <BerItem
              key={index}
              id={`${id}-${index}`}
              field={fields[index]!}
              open={isOpen(index)}
              selected={index === selected}
              faulty={index === faulty}
              style={{ top: item.start, height: ROW_HEIGHT }}
              onSelect={() => selectField(index)}
              onToggle={() => setOpen(index, closed.has(index))}
            />
          );
        })}
      </div>
    </div>
  );
}
