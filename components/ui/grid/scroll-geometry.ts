/** Browsers cap an element's height, Firefox near 17,000,000 px and less when zoomed in. */
export const MAX_TRACK_PX = 4_000_000;

/** How a list's true height maps onto an element that a browser can scroll. */
export interface ScrollGeometry {
  /** The height to give the scrolled element. */
  track: number;
  /** The furthest that the list can be scrolled, in its own pixels. */
  maxOffset: number;
  /** The list's pixels for each pixel of the element: 1 until the list outgrows the track. */
  scale: number;
}

export function scrollGeometry(content: number, viewport: number): ScrollGeometry {
  const track = Math.min(content, MAX_TRACK_PX);
  const maxOffset = Math.max(0, content - viewport);
  return { track, maxOffset, scale: content > track ? maxOffset / (track - viewport) : 1 };
}

export function clampOffset(offset: number, { maxOffset }: ScrollGeometry): number {
  return Math.max(0, Math.min(offset, maxOffset));
}

/** The offset for a scrollbar's position. Its last pixel is the end, though browsers round it. */
export function offsetAt(scrollTop: number, geometry: ScrollGeometry): number {
  const { maxOffset, scale } = geometry;
  const offset = Math.round(scrollTop * scale);
  return maxOffset - offset <= scale ? maxOffset : Math.max(0, offset);
}

/** The nearest offset at which a row is wholly in view. */
export function offsetShowing(
  top: number,
  height: number,
  offset: number,
  viewport: number,
): number {
  return Math.min(top, Math.max(offset, top + height - viewport));
}
