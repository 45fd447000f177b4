import { SearchX } from 'lucide-react';
import { useQueryStates } from 'nuqs';
import { useMemo, type ReactNode } from 'react';
import { formatCount } from '@/lib/words';
import { problemOf } from '../api/request';
import { TableExportMenu } from '../tables/header/table-export-menu';
import { createSheet } from '../tables/sheet';
import { useArrangedRows } from '../tables/use-arranged-rows';
import { Badge } from '../ui/badge';
import { ViewBar } from '../ui/bars';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import { formatMoment } from '../ui/moment';
import { Segments } from '../ui/segments';
import { AnswerGrid } from './answer-grid';
import { FLEET_PARAMS, type SHOWN } from './fleet-params';
import { JobProgress, StopButton } from './job-progress';
import { isRefusal, useResults } from './queries';
import { fieldsOf, type Outcome, type Results } from './results';

const OUTCOMES: Record<(typeof SHOWN)[number], Outcome[] | undefined> = {
  all: undefined,
  answered: ['answered', 'empty'],
  failed: ['failed'],
};

export function JobPane({ id }: { id: string }): ReactNode {
  const { data, error } = useResults(id);
  if (data && !isRefusal(error)) return <Answers results={data} isLost={error !== null} />;
  return error && <ErrorPanel problem={problemOf(error)} className="m-4" />;
}

function Answers({ results, isLost }: { results: Results; isLost: boolean }): ReactNode {
  const { job, columns, done } = results;
  const { tag, counts, index, columns: named } = job;
  const [{ filter, show, sort: column, descending }, setParams] = useQueryStates(FLEET_PARAMS);
  const sort = column === null ? undefined : { column, descending };
  const fields = useMemo(() => fieldsOf(index, named, columns), [index, named, columns]);
  const sheet = useMemo(() => createSheet({ columns }, undefined, false), [columns]);
  const all = useMemo(() => [...results.lines.values()].flat(), [results.lines]);
  const chosen = useMemo(
    () => all.filter(({ outcome }) => OUTCOMES[show]?.includes(outcome) ?? true),
    [all, show],
  );
  const rows = useArrangedRows(chosen, sheet, fields, sort, filter);
  const question = job.oids.join(' ');

  function sortBy(next: string): void {
    const isAgain = next === column;
    void setParams({
      sort: isAgain && descending ? null : next,
      descending: isAgain && !descending,
    });
  }

  return (
    <>
      <ViewBar>
        <h2 title={question} className="truncate font-mono text-xs font-medium">
          {question}
        </h2>
        <Badge>{tag}</Badge>
        <span className="mr-auto shrink-0 text-xs text-muted">
          {job.startedBy}, {formatMoment(job.startedAt)}
        </span>
        {job.state === 'running' && <StopButton job={job} />}
        <Segments
          label="Agents shown"
          chosen={show}
          onChoose={(next) => void setParams({ show: next })}
          options={[
            { value: 'all', title: `All ${formatCount(counts.agents)}` },
            { value: 'answered', title: `Answered ${formatCount(counts.answered)}` },
            { value: 'failed', title: `Failed ${formatCount(counts.failed)}` },
          ]}
        />
        <FilterInput
          label="Filter rows"
          value={filter}
          onChange={(next) => void setParams({ filter: next })}
          className="h-7"
        />
        <TableExportMenu
          shown={{ fields, rows, sheet }}
          isWhole={done}
          name={`${tag}_${job.oids[0]}`}
          about={{ tag, oids: question, startedAt: job.startedAt }}
        />
      </ViewBar>
      {job.problem && <ErrorPanel problem={job.problem} className="m-3" />}
      {rows.length > 0 ? (
        <AnswerGrid
          job={job}
          rows={rows}
          all={all}
          fields={fields}
          sheet={sheet}
          sort={sort}
          onSort={sortBy}
        />
      ) : (
        <div className="min-h-0 flex-1">
          <EmptyState icon={SearchX} title="No row matches">
            {filter
              ? "The filter looks at agents' names, results and values."
              : `No agent has ${show === 'all' ? 'a row' : show}.`}
          </EmptyState>
        </div>
      )}
      <JobProgress results={results} shown={rows.length} total={all.length} isLost={isLost} />
    </>
  );
}
