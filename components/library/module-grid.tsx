import { SearchX } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { ModuleSummary } from '@/lib/api/library';
import { countOf, formatCount } from '@/lib/words';
import { ViewBar } from '../ui/bars';
import { EmptyState } from '../ui/empty-state';
import { FilterInput } from '../ui/filter-input';
import { Grid } from '../ui/grid/grid';
import { useRowList } from '../ui/grid/use-row-list';
import { matchesWords } from '../ui/search-list';
import { Segments } from '../ui/segments';
import { MODULE_COLUMNS } from './module-columns';
import { moduleHref } from './module-href';
import { ORIGIN_NAMES } from './origins';

const SHOWN = ['all', 'problems', 'disabled'] as const;

const SUBSETS: Record<
  (typeof SHOWN)[number],
  { title: string; has: (module: ModuleSummary) => boolean }
> = {
  all: { title: 'All', has: () => true },
  problems: {
    title: 'With problems',
    has: ({ errors, warnings, missing }) => errors + warnings + missing.length > 0,
  },
  disabled: { title: 'Disabled', has: ({ enabled }) => !enabled },
};

const nameOf = ({ name }: ModuleSummary): string => name;

export function ModuleGrid({ modules }: { modules: ModuleSummary[] }): ReactNode {
  const router = useRouter();
  const [filter, setFilter] = useQueryState('filter', { defaultValue: '' });
  const [show, setShow] = useQueryState('show', parseAsStringLiteral(SHOWN).withDefault('all'));
  const shown = modules
    .filter(SUBSETS[show].has)
    .filter(({ name, file, origin }) => matchesWords(filter, name, file, ORIGIN_NAMES[origin]));
  const rowList = useRowList(shown, nameOf);

  return (
    <>
      <ViewBar className="pr-4 pl-3">
        <FilterInput
          label="Filter modules"
          value={filter}
          onChange={setFilter}
          className="h-7 text-xs"
        />
        <Segments
          label="Show"
          options={SHOWN.map((value) => ({ value, title: SUBSETS[value].title }))}
          chosen={show}
          onChoose={setShow}
        />
        <span className="ml-auto truncate text-xs text-muted tabular-nums max-sm:hidden">
          {shown.length < modules.length && `${formatCount(shown.length)} of `}
          {countOf(modules.length, 'module')}
        </span>
      </ViewBar>
      {shown.length === 0 ? (
        <EmptyState icon={SearchX} title="No module matches">
          {filter && 'The filter looks at names, files and origins.'}
        </EmptyState>
      ) : (
        <Grid
          key={`${show} ${filter}`}
          label="Modules"
          columns={MODULE_COLUMNS}
          {...rowList}
          rowHeight={34}
          onOpen={({ name }) => router.push(moduleHref(name))}
        />
      )}
    </>
  );
}
