import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Trap } from '@/lib/api/traps';
import { formatCount } from '@/lib/words';
import { rowName } from '../../runs/row-text';
import { Badge } from '../../ui/badge';
import { CheckBox } from '../../ui/check-box';
import { classes } from '../../ui/classes';
import type { Column } from '../../ui/grid/column';
import { Marked } from '../../ui/marked';
import { Tail } from '../../ui/tail';
import { TrapTime } from '../trap-time';
import { TrapIcon } from './trap-icon';
import { valueLabels } from './value-labels';

/** A long value must leave room for the others. */
const VALUE_CHARACTERS = 120;

type Words = readonly string[];

interface ColumnParts {
  /** What is searched for, in lower case. */
  words: Words;
  ticked: ReadonlySet<string>;
  onTick: (id: string, asRange: boolean) => void;
}

function tickCell({ id, name }: Trap, { ticked, onTick }: ColumnParts): ReactNode {
  return (
    <CheckBox
      tabIndex={-1}
      aria-label={`Select ${name}`}
      checked={ticked.has(id)}
      readOnly
      onClick={(event) => {
        // The list's keys work only while it has the focus.
        event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus();
        onTick(id, event.shiftKey);
      }}
    />
  );
}

function nameCell(trap: Trap, words: Words): ReactNode {
  const { name, oid, count, acknowledged } = trap;
  return (
    <>
      <TrapIcon trap={trap} />
      <Tail title={`${name}\n${oid}`} className={acknowledged ? 'text-muted' : 'font-medium'}>
        <Marked text={name} words={words} />
      </Tail>
      {count > 1 && <Badge>×{formatCount(count)}</Badge>}
      {acknowledged && (
        <span title={`Acknowledged by ${acknowledged.by}`} className="ml-auto shrink-0">
          <Check role="img" aria-label="Acknowledged" className="size-3.5 text-good" />
        </span>
      )}
    </>
  );
}

function agentCell({ agent, source, origin, acknowledged }: Trap, words: Words): ReactNode {
  return (
    <span
      title={origin ? `${origin}, by way of ${source}` : source}
      className={classes('truncate', !agent && 'font-mono text-xs', acknowledged && 'text-muted')}
    >
      <Marked text={agent?.name ?? origin ?? source} words={words} />
    </span>
  );
}

function valuesCell({ varbinds, varbindCount, acknowledged }: Trap, words: Words): ReactNode {
  const labels = valueLabels(varbinds);
  const title = varbinds.map((row) => `${rowName(row)} = ${row.value.slice(0, VALUE_CHARACTERS)}`);
  return (
    <span title={title.join('\n')} className="truncate text-xs text-muted">
      {varbinds.map(({ value, position }, at) => (
        <span key={position} className="mr-3">
          <Marked text={labels[at] ?? ''} words={words} />{' '}
          <span className={classes('font-mono', !acknowledged && 'text-ink')}>
            <Marked text={value.slice(0, VALUE_CHARACTERS) || '""'} words={words} />
          </span>{' '}
        </span>
      ))}
      {varbindCount > varbinds.length && `and ${varbindCount - varbinds.length} more`}
    </span>
  );
}

export function trapColumns(parts: ColumnParts): Column<Trap>[] {
  const { words } = parts;
  return [
    {
      id: 'tick',
      header: 'Selected',
      hideHeader: true,
      width: 40,
      cell: (trap) => tickCell(trap, parts),
    },
    {
      id: 'time',
      header: 'Time',
      title: 'Of the last occurrence, in your time zone',
      width: 118,
      cell: ({ lastAt }) => (
        <TrapTime at={lastAt} className="truncate text-xs text-muted tabular-nums" />
      ),
    },
    {
      id: 'name',
      header: 'Notification',
      width: 200,
      grow: 1.3,
      cell: (trap) => nameCell(trap, words),
    },
    { id: 'agent', header: 'Agent', width: 150, grow: 0.8, cell: (trap) => agentCell(trap, words) },
    {
      id: 'values',
      header: 'Values',
      width: 140,
      grow: 2.8,
      cell: (trap) => valuesCell(trap, words),
    },
    {
      id: 'kind',
      header: 'Kind',
      width: 88,
      cell: ({ version, kind }) => (
        <span className="truncate text-xs text-muted">{`v${version} ${kind}`}</span>
      ),
    },
  ];
}
