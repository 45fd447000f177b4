import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { DIFFERENCE_KINDS, type Comparison } from '@/lib/api/compare';
import { countOf, formatCount } from '@/lib/words';
import { ViewBar } from '../ui/bars';
import { IconButton } from '../ui/button';
import { DataDownloads } from '../ui/data-downloads';
import { FilterInput } from '../ui/filter-input';
import { Menu, MenuLabel } from '../ui/menu';
import { Segments } from '../ui/segments';
import { Tick } from '../ui/tick';
import type { ChangeParams, CompareParams } from './compare-params';
import { KINDS } from './kinds';

interface NarrowingBarProps {
  comparison: Comparison;
  params: CompareParams;
  /** The API's query for the rows on show. */
  query: string;
  onChange: ChangeParams;
}

export function NarrowingBar({
  comparison,
  params,
  query,
  onChange,
}: NarrowingBarProps): ReactNode {
  const { tally, total } = comparison;
  const all = tally.added + tally.removed + tally.changed;

  return (
    <ViewBar className="gap-x-4 tabular-nums">
      <Segments
        label="Kind of difference"
        chosen={params.kind ?? 'all'}
        onChoose={(kind) => onChange({ kind: kind === 'all' ? null : kind })}
        options={[
          { value: 'all' as const, title: `All ${formatCount(all)}` },
          ...DIFFERENCE_KINDS.map((value) => ({
            value,
            title: `${KINDS[value].title} ${formatCount(tally[value])}`,
          })),
        ]}
      />
      <Tick checked={params.counters} onChange={(counters) => onChange({ counters })}>
        Show counters and clocks
        {tally.hidden > 0 && (
          <span className="text-muted"> ({formatCount(tally.hidden)} hidden)</span>
        )}
      </Tick>
      <div className="flex items-center gap-1.5 sm:ml-auto">
        <FilterInput
          label="Filter differences"
          value={params.filter}
          onChange={(filter) => onChange({ filter })}
          className="h-7 text-xs"
        />
        {total === 0 ? (
          <IconButton
            icon={Download}
            label="Export"
            disabledReason="There are no rows to export."
          />
        ) : (
          <Menu trigger={<IconButton icon={Download} label="Export" />}>
            <MenuLabel>Export {countOf(total, 'difference')}</MenuLabel>
            <DataDownloads path="/comparisons/export" query={query} />
          </Menu>
        )}
      </div>
    </ViewBar>
  );
}
