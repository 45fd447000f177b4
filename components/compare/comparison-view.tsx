import { Equal, Hourglass, ListFilter } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Comparison } from '@/lib/api/compare';
import { countOf } from '@/lib/words';
import { problemOf } from '../api/request';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { useDebounced } from '../ui/use-debounced';
import { Caveats } from './caveats';
import { narrowingQuery, type ChangeParams, type CompareParams } from './compare-params';
import { ComparisonProgress, ComparisonSummary } from './comparison-status';
import { DifferenceGrid } from './difference-grid';
import { GroupList } from './group-list';
import { NarrowingBar } from './narrowing-bar';
import { useComparison } from './queries';

const TYPING_MS = 250;

interface ComparisonViewProps {
  pair: string;
  params: CompareParams;
  onChange: ChangeParams;
}

export function ComparisonView({ pair, params, onChange }: ComparisonViewProps): ReactNode {
  const filter = useDebounced(params.filter, TYPING_MS);
  const narrowing = narrowingQuery({ ...params, filter });
  const [place, setPlace] = useState({ narrowing, row: 0 });
  const row = place.narrowing === narrowing ? place.row : 0;
  const { data, error, refetch } = useComparison(pair, narrowing, row);

  if (error) {
    const retry = (
      <Button size="small" onClick={() => void refetch()}>
        Try again
      </Button>
    );
    return <ErrorPanel problem={problemOf(error)} action={retry} className="m-4" />;
  }
  if (!data) return <EmptyState icon={Hourglass} title="Comparing" />;
  if (data.state !== 'complete') return <ComparisonProgress comparison={data} />;

  return (
    <>
      <Caveats comparison={data} onResumed={() => void refetch()} />
      <NarrowingBar
        comparison={data}
        params={params}
        query={`${pair}&${data.narrowing}`}
        onChange={onChange}
      />
      <div className="flex min-h-0 flex-1 max-md:flex-col" aria-busy={data.narrowing !== narrowing}>
        {data.groups.length > 0 && (
          <GroupList
            comparison={data}
            chosen={params.group}
            onChoose={(group) => onChange({ group })}
          />
        )}
        <div className="flex min-h-0 min-w-0 flex-1 flex-col">
          {data.total === 0 ? (
            <NoRows comparison={data} params={params} onChange={onChange} />
          ) : (
            <DifferenceGrid key={data.narrowing} comparison={data} onReach={setPlace} />
          )}
        </div>
      </div>
      <ComparisonSummary comparison={data} />
    </>
  );
}

interface NoRowsProps extends Omit<ComparisonViewProps, 'pair'> {
  comparison: Comparison;
}

function NoRows({ comparison, params, onChange }: NoRowsProps): ReactNode {
  const { tally, same, before, after } = comparison;
  if (params.filter || params.kind || params.group) {
    const clear = (): void => onChange({ filter: '', kind: null, group: null });
    return (
      <EmptyState
        icon={ListFilter}
        title="No difference matches"
        actions={<Button onClick={clear}>Show all differences</Button>}
      />
    );
  }
  if (tally.hidden > 0) {
    return (
      <EmptyState
        icon={Equal}
        title="Only counters and clocks have moved"
        actions={<Button onClick={() => onChange({ counters: true })}>Show them</Button>}
      />
    );
  }
  const advice =
    before.endedEarly || after.endedEarly ? 'A walk ended too early.' : 'Try another subtree.';
  return (
    <EmptyState icon={Equal} title={same > 0 ? 'No differences' : 'Nothing to compare'}>
      {same > 0
        ? `Both sides agree on ${countOf(same, 'value')}.`
        : `No OID was read on both sides. ${advice}`}
    </EmptyState>
  );
}
