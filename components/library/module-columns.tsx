import { Package } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ModuleSummary } from '@/lib/api/library';
import { formatCount } from '@/lib/words';
import { Badge } from '../ui/badge';
import { classes } from '../ui/classes';
import type { Column } from '../ui/grid/column';
import { RowLink } from '../ui/grid/row-link';
import { textCell } from '../ui/grid/text-cell';
import { moduleHref } from './module-href';
import { ORIGIN_NAMES } from './origins';
import { ProblemBadges } from './problem-badges';

const count = (number: number): ReactNode => (
  <span className={classes('tabular-nums', number === 0 ? 'text-muted' : 'text-soft')}>
    {formatCount(number)}
  </span>
);

export const MODULE_COLUMNS: Column<ModuleSummary>[] = [
  {
    id: 'name',
    header: 'Module',
    width: 250,
    grow: 1,
    cell: ({ name, enabled }) => (
      <>
        <Package className="size-3.5 shrink-0 text-muted" />
        <RowLink
          href={moduleHref(name)}
          // Enter opens the selected row. A stop on each module would keep Tab from the side pane.
          tabIndex={-1}
          title={name}
          className={enabled ? undefined : 'text-muted'}
        >
          {name}
        </RowLink>
        {!enabled && <Badge>Disabled</Badge>}
      </>
    ),
  },
  { id: 'revision', header: 'Revision', width: 116, cell: ({ revision }) => textCell(revision) },
  {
    id: 'origin',
    header: 'Origin',
    width: 92,
    cell: ({ origin }) => textCell(ORIGIN_NAMES[origin]),
  },
  { id: 'objects', header: 'Objects', width: 72, cell: ({ objects }) => count(objects) },
  {
    id: 'imports',
    header: 'Imports',
    width: 116,
    cell: ({ imports, missing }) => (
      <>
        {count(imports)}
        {missing.length > 0 && (
          <span title={missing.join(', ')} className="flex">
            <Badge tone="warn">{missing.length} missing</Badge>
          </span>
        )}
      </>
    ),
  },
  { id: 'dependants', header: 'Dependants', width: 96, cell: (row) => count(row.dependants) },
  {
    id: 'problems',
    header: 'Problems',
    width: 184,
    grow: 2,
    cell: (row) => <ProblemBadges {...row} />,
  },
];
