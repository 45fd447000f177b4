import type { PointerEvent, ReactNode } from 'react';
import type { Column } from './column';

export const HEADER_HEIGHT = 30;
const NARROWEST_PX = 56;

interface GridHeaderProps<Item> {
  columns: readonly Column<Item>[];
  /** With no width, the column goes back to its own. */
  onResize: (id: string, width?: number) => void;
}

export function GridHeader<Item>({ columns, onResize }: GridHeaderProps<Item>): ReactNode {
  function drag(id: string, { currentTarget, pointerId, clientX }: PointerEvent): void {
    const cell = currentTarget.parentElement;
    if (!cell || !currentTarget.hasPointerCapture(pointerId)) return;
    onResize(id, Math.max(NARROWEST_PX, clientX - cell.getBoundingClientRect().left));
  }

  return (
    <div
      role="row"
      aria-rowindex={1}
      style={{ height: HEADER_HEIGHT }}
      className="relative z-10 grid grid-cols-(--columns) border-b bg-surface text-xs text-muted select-none"
    >
      {columns.map(({ id, header, hideHeader }, position) => (
        <div key={id} role="columnheader" className="relative flex items-center px-2.5 first:pl-4">
          <span className={hideHeader ? 'sr-only' : 'truncate font-medium'}>{header}</span>
          {position < columns.length - 1 && (
            <span
              aria-hidden
              onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
              onPointerMove={(event) => drag(id, event)}
              onDoubleClick={() => onResize(id)}
              className="absolute inset-y-0 -right-1 z-10 w-2 cursor-col-resize touch-none after:absolute after:inset-y-2 after:left-1 after:w-px after:bg-line hover:after:inset-y-0 hover:after:bg-accent"
            />
          )}
        </div>
      ))}
    </div>
  );
}
