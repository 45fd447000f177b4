import type { ReactNode } from 'react';
import { CopyButton } from '../ui/copy-button';
import type { Field } from './fields';
import type { ReadRow } from './read/reading';
import type { Sheet } from './sheet';

interface CellDetailsProps {
  sheet: Sheet;
  row: ReadRow | undefined;
  field: Field | undefined;
  isEditable: boolean;
}

/** The cell under the cursor, as the device sent it. */
export function CellDetails({ sheet, row, field, isEditable }: CellDetailsProps): ReactNode {
  const cell = row && field && sheet.sent(row, field);
  return (
    <div
      role="group"
      aria-label="Selected cell"
      className="flex min-w-0 flex-1 items-center gap-3 overflow-hidden text-xs whitespace-nowrap text-muted max-sm:h-7 max-sm:basis-full"
    >
      {row && field ? (
        <span className="truncate font-mono text-soft">
          {field.name}
          {field.column && <span className="text-accent-ink">.{row.instance}</span>}
        </span>
      ) : (
        <span className="truncate">Select a cell to see its raw value. S sorts by its column.</span>
      )}
      {cell === null && 'The device has no value here.'}
      {cell && <span>{cell.type}</span>}
      {cell?.raw && (
        <span className="flex min-w-0 items-center gap-1.5">
          Raw
          <span className="truncate font-mono text-ink">{cell.raw}</span>
          <CopyButton text={cell.raw} what="raw value" />
        </span>
      )}
      {row && isEditable && <span className="truncate max-lg:hidden">Enter edits it.</span>}
    </div>
  );
}
