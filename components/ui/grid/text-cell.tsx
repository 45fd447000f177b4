import type { ReactNode } from 'react';

/** More than any column shows. A value may be 64 KiB long. */
export const CELL_CHARACTERS = 500;

/** The width of a character of a cell's monospace text. */
export const CHARACTER_PX = 7.3;

/** Plain text, which a tooltip gives in full where its column cuts it short. */
export function textCell(text: string | undefined): ReactNode {
  return (
    <span title={text} className="truncate text-soft tabular-nums">
      {text}
    </span>
  );
}
