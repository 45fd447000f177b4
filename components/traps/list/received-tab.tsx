import { ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { ViewBar } from '../../ui/bars';
import { Button } from '../../ui/button';
import { ErrorPanel } from '../../ui/error-panel';
import { FilterBar } from '../filter/filter-bar';
import { FilterChips } from '../filter/filter-chips';
import { useFilter } from '../filter/use-filter';
import { TrapPane } from '../pane/trap-pane';
import { ListActions } from './list-actions';
import { ListStatus } from './list-status';
import { NoTraps } from './no-traps';
import { TrapGrid } from './trap-grid';
import { useTrapList } from './use-trap-list';

export function ReceivedTab({ onDiagnose }: { onDiagnose: () => void }): ReactNode {
  const filtering = useFilter();
  const { filter, change, query } = filtering;
  const list = useTrapList(query);
  const { rows, problem, openId, waiting } = list;

  return (
    <>
      <ViewBar className="flex-wrap py-2">
        <FilterBar {...filtering} />
        <ListActions list={list} query={query} />
      </ViewBar>
      <FilterChips {...filtering} />
      <div className="flex min-h-0 flex-1">
        <div className="flex min-w-0 flex-1 flex-col">
          {problem && (
            <ErrorPanel
              problem={problem}
              action={
                <Button size="small" onClick={list.retry}>
                  Try again
                </Button>
              }
              className="m-3"
            />
          )}
          <div className="relative flex min-h-0 flex-1 flex-col">
            {rows.length > 0 ? (
              <TrapGrid key={query} list={list} search={filter.search ?? ''} />
            ) : (
              list.isLoaded && (
                <NoTraps
                  {...filtering}
                  isSearching={list.next !== undefined}
                  onDiagnose={onDiagnose}
                />
              )
            )}
            {waiting > 0 && (
              <Button
                variant="primary"
                size="small"
                icon={ArrowUp}
                onClick={list.showWaiting}
                className="absolute top-px right-[12%] z-20 h-6.5 rounded-full tabular-nums shadow-float"
              >
                Show {waiting}
                {list.hasMoreWaiting && '+'} new
              </Button>
            )}
          </div>
          <ListStatus list={list} onDiagnose={onDiagnose} />
        </div>
        {openId !== null && (
          <TrapPane
            id={openId}
            listed={rows.find(({ id }) => id === openId)}
            acknowledge={list.acknowledge}
            onFilter={change}
            onClose={() => list.open(null)}
          />
        )}
      </div>
    </>
  );
}
