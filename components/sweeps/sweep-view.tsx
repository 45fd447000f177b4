import { Plus, Radar, SearchX } from 'lucide-react';
import { useQueryState } from 'nuqs';
import { useState, type ReactNode } from 'react';
import type { SweepAnswer, SweepProgress } from '@/lib/api/sweeps';
import { countOf } from '@/lib/words';
import { problemOf } from '../api/request';
import { ViewBar } from '../ui/bars';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import { Grid } from '../ui/grid/grid';
import { useRowList } from '../ui/grid/use-row-list';
import { matchesWords } from '../ui/search-list';
import { Tick } from '../ui/tick';
import { answerColumns, isNew } from './answer-columns';
import { useSweep } from './queries';
import { SaveDialog } from './save-dialog';
import { SweepStatus } from './sweep-status';

export function SweepView({ id }: { id: string }): ReactNode {
  const { data, error, dataUpdatedAt } = useSweep(id);
  const problem = error ? problemOf(error) : data?.sweep.problem;
  return (
    <>
      {data && <SweepStatus sweep={data.sweep} now={dataUpdatedAt} />}
      {problem && <ErrorPanel problem={problem} className="m-4" />}
      {data && data.answers.length > 0 && <Answers {...data} />}
      {data?.answers.length === 0 && data.sweep.state === 'running' && (
        <EmptyState icon={Radar} title="No answer yet" />
      )}
      {data?.answers.length === 0 && data.sweep.state !== 'running' && !problem && (
        <EmptyState icon={SearchX} title="Nothing answered">
          A device ignores a wrong community. Check the sets, the port, and that the devices accept
          requests from this server.
        </EmptyState>
      )}
    </>
  );
}

function Answers({ sweep, answers }: SweepProgress): ReactNode {
  const [filter, setFilter] = useQueryState('filter', { defaultValue: '' });
  // Those left out, so that a new answer comes in chosen.
  const [leftOut, setLeftOut] = useState<ReadonlySet<string>>(new Set());
  const [saving, setSaving] = useState<string[]>();

  const rows = answers
    .filter(({ address, name, description, credentialSet }) =>
      matchesWords(filter, address, name, description, credentialSet?.name ?? ''),
    )
    .sort((a, b) => a.position - b.position);
  const list = useRowList(rows, ({ address }) => address);
  const isChosen = ({ address }: SweepAnswer): boolean => !leftOut.has(address);
  const offered = rows.filter(isNew);
  const chosen = offered.filter(isChosen);
  const choose = (some: SweepAnswer[], isWanted: boolean): void => {
    const next = new Set(leftOut);
    for (const { address } of some) {
      if (isWanted) next.delete(address);
      else next.add(address);
    }
    setLeftOut(next);
  };
  const toggle = (answer: SweepAnswer): void => choose([answer], !isChosen(answer));
  const noChoice = offered.length > 0 ? 'Tick the agents to save.' : 'None of these is new.';

  return (
    <>
      <ViewBar>
        {offered.length > 0 && (
          <Tick checked={chosen.length === offered.length} onChange={(all) => choose(offered, all)}>
            All that are new
          </Tick>
        )}
        <span className="ml-auto" />
        <FilterInput label="Filter answers" value={filter} onChange={setFilter} />
        <Button
          variant="primary"
          icon={Plus}
          disabledReason={chosen.length > 0 ? undefined : noChoice}
          onClick={() => setSaving(chosen.map(({ address }) => address))}
        >
          Save {chosen.length > 0 ? countOf(chosen.length, 'agent') : 'agents'}
        </Button>
      </ViewBar>
      {rows.length === 0 ? (
        <EmptyState icon={SearchX} title="No answer matches" />
      ) : (
        <Grid
          label="Answers"
          columns={answerColumns(isChosen, toggle)}
          {...list}
          rowHeight={32}
          onOpen={toggle}
        />
      )}
      {saving && (
        <SaveDialog sweepId={sweep.id} addresses={saving} onClose={() => setSaving(undefined)} />
      )}
    </>
  );
}
