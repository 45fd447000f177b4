import type { ReactNode } from 'react';

export interface Column<Item> {
  id: string;
  header: string;
  /** Keeps the header for screen readers only, as over a column of buttons. */
  hideHeader?: boolean;
  /** Its least width in pixels. */
  width: number;
  /** Its share of the spare width. */
  grow?: number;
  cell: (item: Item) => ReactNode;
}

/** Widths that the user has dragged, by column id. */
export type ColumnWidths = Partial<Record<string, number>>;

export function columnLayout<Item>(
  columns: readonly Column<Item>[],
  dragged: ColumnWidths,
): { template: string; minWidth: number } {
  const tracks = columns.map(({ id, width, grow }) =>
    grow && !dragged[id] ? `minmax(${width}px, ${grow}fr)` : `${dragged[id] ?? width}px`,
  );
  const minWidth = columns.reduce((sum, { id, width }) => sum + (dragged[id] ?? width), 0);
  return { template: tracks.join(' '), minWidth };
}
