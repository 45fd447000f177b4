import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { classes } from '../classes';
import { moveByKey } from '../list-keys';
import { useStableCallback } from '../use-stable-callback';
import { columnLayout, type Column, type ColumnWidths } from './column';
import { GridHeader, HEADER_HEIGHT } from './grid-header';
import { GridRow } from './grid-row';
import { offsetShowing } from './scroll-geometry';
import { useLongScroll } from './use-long-scroll';

interface GridProps<Item> {
  label: string;
  columns: readonly Column<Item>[];
  count: number;
  /** A row that has not been loaded yet is `undefined`, and shows as a placeholder. */
  itemAt: (index: number) => Item | undefined;
  /** Keeps a row's own state with its item when the rows change places. */
  keyOf?: (item: Item) => string;
  rowHeight?: number;
  selected: number | undefined;
  onSelect: (index: number) => void;
  /** The row at the top to begin with. */
  initialTop?: number;
  /** Each new object brings its row to the middle, unless that is in view. */
  reveal?: { index: number };
  /** Enter, or a double click. */
  onOpen?: (item: Item) => void;
  /** Tells the owner which rows are in view, so that it need hold no others. */
  onRangeChange?: (first: number, size: number) => void;
}

/** A grid of any length. It renders only the rows in view. */
export function Grid<Item>(props: GridProps<Item>): ReactNode {
  const { label, columns, count, itemAt, keyOf, rowHeight = 28 } = props;
  const { selected, initialTop = 0, reveal, onSelect, onOpen, onRangeChange } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [widths, setWidths] = useState<ColumnWidths>({});
  const { template, minWidth } = columnLayout(columns, widths);
  const scroll = useLongScroll(scroller, HEADER_HEIGHT + count * rowHeight, initialTop * rowHeight);
  const bodyHeight = Math.max(0, scroll.viewport - HEADER_HEIGHT);
  const first = Math.floor(scroll.offset / rowHeight);
  const size = Math.ceil(bodyHeight / rowHeight) + 1;
  const indexes = Array.from({ length: Math.min(size, count - first) }, (_, n) => first + n);
  const selectedInView = selected !== undefined && indexes.includes(selected);

  const [revealed, setRevealed] = useState<typeof reveal>();
  if (reveal && reveal !== revealed && bodyHeight > 0) {
    setRevealed(reveal);
    const top = reveal.index * rowHeight;
    if (offsetShowing(top, rowHeight, scroll.offset, bodyHeight) !== scroll.offset) {
      scroll.scrollTo(top - Math.floor(size / 2 - 1) * rowHeight);
    }
  }

  // Before the paint, so that the rows are on their way while placeholders are drawn.
  useLayoutEffect(() => onRangeChange?.(first, size), [onRangeChange, first, size]);

  const select = useStableCallback(onSelect);
  const open = useStableCallback((index: number | undefined) => {
    const item = index === undefined ? undefined : itemAt(index);
    if (item !== undefined) onOpen?.(item);
  });

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey) return;
    if (event.key === 'Enter') return open(selected);
    const from = selected ?? Math.ceil(scroll.offset / rowHeight) - 1;
    const next = moveByKey(event.key, from, count, Math.max(1, size - 2));
    if (next === undefined) return;
    event.preventDefault();
    onSelect(next);
    scroll.scrollTo(offsetShowing(next * rowHeight, rowHeight, scroll.offset, bodyHeight));
  }

  function renderRow(index: number): ReactNode {
    const item = itemAt(index);
    return (
      <GridRow
        key={item !== undefined && keyOf ? keyOf(item) : index}
        id={`${id}-${index}`}
        index={index}
        item={item}
        columns={columns}
        height={rowHeight}
        isSelected={index === selected}
        onSelect={select}
        onOpen={open}
      />
    );
  }

  return (
    <div
      ref={scroller}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={count + 1}
      aria-activedescendant={selectedInView ? `${id}-${selected}` : undefined}
      onKeyDown={onKeyDown}
      style={{ '--columns': template } as CSSProperties}
      className={classes(
        'group/grid min-h-0 flex-1 overflow-auto [overflow-anchor:none]',
        selectedInView ? 'outline-none' : '-outline-offset-2',
      )}
    >
      <div style={{ height: scroll.track, minWidth }}>
        <div
          className="sticky top-0 overflow-clip"
          style={{ height: Math.min(scroll.viewport, scroll.track) }}
        >
          <GridHeader
            columns={columns}
            onResize={(column, width) => setWidths({ ...widths, [column]: width })}
          />
          <div role="rowgroup" style={{ marginTop: first * rowHeight - scroll.offset }}>
            {indexes.map(renderRow)}
          </div>
        </div>
      </div>
    </div>
  );
}
