import type { TableRow } from '@/lib/api/tables';

/** A row, and when it arrived, in milliseconds. */
export type ReadRow = TableRow & { at: number };

/** The rows of one read of a table. */
export interface Reading {
  /** The OIDs of the columns, in the order of the cells. */
  columns: readonly string[];
  rows: readonly ReadRow[];
  /** Set once all the rows are in. */
  end?: { at: number; uptime?: number };
}
