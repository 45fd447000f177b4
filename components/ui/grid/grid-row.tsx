import { memo, type MouseEvent, type ReactNode } from 'react';
import { classes } from '../classes';
import type { Column } from './column';

interface GridRowProps<Item> {
  id: string;
  index: number;
  item: Item | undefined;
  columns: readonly Column<Item>[];
  height: number;
  isSelected: boolean;
  onSelect: (index: number) => void;
  onOpen: (index: number) => void;
}

function PlainGridRow<Item>(props: GridRowProps<Item>): ReactNode {
  const { id, index, item, columns, height, isSelected, onSelect, onOpen } = props;
  return (
    <div
      id={id}
      role="row"
      aria-rowindex={index + 2}
      aria-selected={isSelected}
      aria-busy={item === undefined}
      onClick={(event) => isOnRow(event) && onSelect(index)}
      onDoubleClick={(event) => isOnRow(event) && onOpen(index)}
      style={{ height }}
      className={classes(
        'grid cursor-default grid-cols-(--columns) border-b border-line-soft',
        isSelected
          ? 'bg-accent-wash ring-accent/60 ring-inset group-focus-visible/grid:ring-1'
          : 'hover:bg-hover/60',
      )}
    >
      {columns.map((column) => (
        <div
          key={column.id}
          role="gridcell"
          className="flex min-w-0 items-center gap-2 px-2.5 first:pl-4"
        >
          {item === undefined ? (
            <span className="h-2 w-3/5 rounded-full bg-hover" />
          ) : (
            column.cell(item)
          )}
        </div>
      ))}
    </div>
  );
}

/** A walk changes the grid's count many times a second, but not the rows in view. */
export const GridRow = memo(PlainGridRow) as typeof PlainGridRow;

/** Whether a click was on the row itself, not on a control in it or in a menu that it opened. */
function isOnRow({ target, currentTarget }: MouseEvent): boolean {
  return (
    target instanceof Element && currentTarget.contains(target) && !target.closest('a, button')
  );
}
