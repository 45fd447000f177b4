import type { ReactNode } from 'react';
import type { DifferenceRow } from '@/lib/api/compare';
import type { ShownValue } from '@/lib/api/values';
import { countOf } from '@/lib/words';
import { Badge } from '../ui/badge';
import type { Column } from '../ui/grid/column';
import { CELL_CHARACTERS } from '../ui/grid/text-cell';
import { Tail } from '../ui/tail';
import { changedPart } from './changed-part';
import { GROUP_ICONS } from './group-list';
import { KINDS } from './kinds';
import type { Section } from './lines';

export type Line = Section | DifferenceRow;

/** How much of a shared start is kept, so that the difference is in view. */
const LEAD_CHARACTERS = 24;

function heading({ group }: Section): ReactNode {
  const Icon = GROUP_ICONS[group.kind];
  return (
    <span title={group.oid} className="flex min-w-0 items-center gap-2 text-xs">
      <Icon className="size-3.5 shrink-0 text-muted" />
      <span className="truncate font-semibold">{group.name}</span>
      <span className="min-w-0 flex-1 truncate text-muted">
        {group.kind === 'unnamed' ? 'no MIB loaded' : group.module}
      </span>
    </span>
  );
}

function nameCell({ name, index, oid }: DifferenceRow): ReactNode {
  return (
    <Tail title={oid} className="ml-5.5 font-mono text-xs">
      {name || oid}
      {name && index && <span className="text-accent-ink">.{index}</span>}
    </Tail>
  );
}

/** Two values may read alike, as do a rounded speed or a string with a zero at its end. */
function textOf(own: ShownValue, other: ShownValue | undefined): string {
  if (other && own.type !== other.type) return `${own.type}: ${own.value}`;
  return own.value === other?.value ? `${own.value} (${own.raw})` : own.value;
}

function valueCell(
  own: ShownValue | undefined,
  other: ShownValue | undefined,
  wash: string,
): ReactNode {
  if (!own) return null;
  const text = textOf(own, other);
  if (text === '') return <span className="text-xs text-muted italic">empty</span>;
  const [start, end] = other ? changedPart(text, textOf(other, own)) : [0, 0];
  const lead =
    start > LEAD_CHARACTERS
      ? `…${text.slice(start - LEAD_CHARACTERS / 2, start)}`
      : text.slice(0, start);
  return (
    <span title={text.slice(0, CELL_CHARACTERS)} className="truncate font-mono text-xs">
      {lead}
      <span className={`rounded-xs ${wash}`}>
        {text.slice(start, end).slice(0, CELL_CHARACTERS)}
      </span>
      {text.slice(end, end + CELL_CHARACTERS)}
    </span>
  );
}

export const DIFFERENCE_COLUMNS: Column<Line>[] = [
  {
    id: 'name',
    header: 'Name',
    width: 200,
    grow: 1.7,
    cell: (line) => ('group' in line ? heading(line) : nameCell(line)),
  },
  {
    id: 'kind',
    header: 'Difference',
    width: 112,
    cell: (line) =>
      'group' in line ? (
        <span className="truncate text-xs text-muted">{countOf(line.rows, 'value')}</span>
      ) : (
        <Badge tone={KINDS[line.kind].tone}>{KINDS[line.kind].title}</Badge>
      ),
  },
  {
    id: 'before',
    header: 'Before',
    width: 140,
    grow: 1,
    cell: (line) => !('group' in line) && valueCell(line.before, line.after, 'bg-bad/15'),
  },
  {
    id: 'after',
    header: 'After',
    width: 140,
    grow: 1,
    cell: (line) => !('group' in line) && valueCell(line.after, line.before, 'bg-good/15'),
  },
];
