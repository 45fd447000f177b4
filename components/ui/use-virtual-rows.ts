import { useVirtualizer, type ReactVirtualizer } from '@tanstack/react-virtual';
import type { RefObject } from 'react';

const PADDING_PX = 6;
const OVERSCAN_ROWS = 10;

/** Rows of one height, drawn only near the view. One that is scrolled to keeps a neighbour in view. */
export function useVirtualRows(
  scroller: RefObject<HTMLDivElement | null>,
  count: number,
  rowHeight: number,
): ReactVirtualizer<HTMLDivElement, Element> {
  // eslint-disable-next-line react-hooks/incompatible-library -- no caller passes it to a memoised child
  return useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: OVERSCAN_ROWS,
    paddingStart: PADDING_PX,
    paddingEnd: PADDING_PX,
    scrollPaddingStart: rowHeight,
    scrollPaddingEnd: rowHeight,
  });
}
