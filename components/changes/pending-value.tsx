import type { ReactNode } from 'react';
import { CELL_CHARACTERS } from '../ui/grid/text-cell';

/** An edit that has not been sent, in the cell of the value that it would replace. */
export function PendingValue({ input, was }: { input: string; was: string }): ReactNode {
  return (
    <span
      title={`Not sent yet. It was: ${was.slice(0, CELL_CHARACTERS)}`}
      className="-mx-1 truncate rounded-sm border border-dashed border-accent bg-accent-wash px-1 font-mono text-xs text-accent-ink"
    >
      <span className="sr-only">Pending: </span>
      {input.slice(0, CELL_CHARACTERS) || <i>empty</i>}
    </span>
  );
}
