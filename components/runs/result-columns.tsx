import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Row } from '@/lib/api/runs';
import type { Column } from '../ui/grid/column';
import { Tail } from '../ui/tail';
import { Tooltip } from '../ui/tooltip';
import { exceptionText, quirkTexts, rowName } from './row-text';

/** More than any column shows. A value may be 64 KiB long. */
const CELL_CHARACTERS = 500;

function nameCell(row: Row): ReactNode {
  return (
    <Tail title={`${rowName(row)}\n${row.oid}`} className="font-mono text-xs">
      {row.name || row.oid}
      {row.name && row.index && <span className="text-accent-ink">.{row.index}</span>}
    </Tail>
  );
}

function valueCell(row: Row): ReactNode {
  const exception = exceptionText(row);
  const quirks = quirkTexts(row).join(' ');
  const value = row.value.slice(0, CELL_CHARACTERS);
  return (
    <>
      {exception || value === '' ? (
        <span className={`truncate text-xs ${exception ? 'text-warn' : 'text-muted italic'}`}>
          {exception ?? 'empty'}
        </span>
      ) : (
        <span title={value} className="truncate font-mono text-xs">
          {value}
        </span>
      )}
      {quirks && (
        <Tooltip text={quirks}>
          <span role="img" aria-label={`Quirk: ${quirks}`} className="shrink-0 text-warn">
            <TriangleAlert className="size-3.5" />
          </span>
        </Tooltip>
      )}
    </>
  );
}

/** Long names, such as those indexed by addresses, take some of the values' room. */
export function resultColumns(longestName: number): Column<Row>[] {
  const nameShare = Math.min(Math.max(0.8, (longestName - 12) / 18), 2.2);
  return [
    { id: 'name', header: 'Name', width: 150, grow: nameShare, cell: nameCell },
    {
      id: 'type',
      header: 'Type',
      width: 116,
      cell: ({ type }) => <span className="truncate text-xs text-muted">{type}</span>,
    },
    { id: 'value', header: 'Value', width: 120, grow: 1, cell: valueCell },
  ];
}
