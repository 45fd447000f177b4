import { Check, CircleAlert, CircleStop, Clock, Minus, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { REFUSED } from '@/lib/api/fleet';
import { agentPath } from '../agents/queries';
import type { Field } from '../tables/fields';
import type { Sheet } from '../tables/sheet';
import { TableCell } from '../tables/table-cell';
import { classes } from '../ui/classes';
import { RowLink } from '../ui/grid/row-link';
import type { Line, Outcome } from './results';

const LOOKS: Record<Outcome, { Icon: LucideIcon; look: string }> = {
  waiting: { Icon: Clock, look: 'text-muted' },
  unanswered: { Icon: CircleStop, look: 'text-warn' },
  answered: { Icon: Check, look: 'text-muted [&>svg]:text-good' },
  empty: { Icon: Minus, look: 'text-muted' },
  failed: { Icon: CircleAlert, look: 'text-bad' },
};

const ABSENCES = ['noSuchObject', 'noSuchInstance'];

export function LineCell(props: { line: Line; field: Field; sheet: Sheet }): ReactNode {
  const { line, field, sheet } = props;
  const { type = '', value } = sheet.sent(line, field) ?? {};
  if (field.id === 'agent') {
    return (
      <RowLink href={agentPath(line.agent.id)} tabIndex={-1} title={value} className="text-xs">
        {value}
      </RowLink>
    );
  }
  if (field.id === 'result' || type === REFUSED) {
    const { Icon, look } = LOOKS[type === REFUSED ? 'failed' : line.outcome];
    return (
      <span title={value} className={classes('flex min-w-0 items-center gap-1.5 text-xs', look)}>
        <Icon className="size-3.5 shrink-0" />
        <span className="truncate">{value}</span>
      </span>
    );
  }
  if (ABSENCES.includes(type)) return <i className="truncate pr-0.5 text-xs text-muted">{value}</i>;
  if (line.cells.length === 0) return null;
  return <TableCell sheet={sheet} row={line} field={field} pending={undefined} />;
}
