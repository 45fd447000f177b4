import { ClipboardPaste, Search } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { ApiProblem } from '@/lib/api/problem';
import type { Row, Run } from '@/lib/api/runs';
import { useConnection } from '../api/socket-provider';
import { CopyRunAs } from '../commands/copy-as';
import { RunPackets } from '../packets/run-packets';
import { ExportMenu } from '../runs/export-menu';
import { FindBar } from '../runs/find-bar';
import { OutputSwitches } from '../runs/output-switches';
import { ResultGrid } from '../runs/result-grid';
import { RunHeader } from '../runs/run-header';
import { RunProgress } from '../runs/run-progress';
import { TextView } from '../runs/text-view';
import { useFind } from '../runs/use-find';
import { useRunView } from '../runs/use-run-view';
import { ViewSwitch } from '../runs/view-switch';
import { SaveRunButton } from '../snapshots/save-run';
import { ButtonLink, IconButton } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import { SEARCH_CHARACTERS } from '../ui/search-input';
import { useDebounced } from '../ui/use-debounced';
import { useFindKey } from '../ui/use-find-key';
import { useStableCallback } from '../ui/use-stable-callback';
import { FailureActions } from './failure-actions';
import { FirstStep } from './first-step';
import type { Browse } from './use-browse';

const NO_SOCKET = {
  code: 'socket-lost',
  message: 'The live connection to Mibdeck is down. Reconnecting.',
  hint: 'Behind a proxy, check that it passes WebSocket upgrades on /ws.',
};

/** The usual hint doubts the address and the credentials, which rows have proved right. */
function explain(problem: ApiProblem, { count }: Run): ApiProblem {
  if (problem.code !== 'timeout' || count === 0) return problem;
  const hint =
    "It answered until here. Resume, and if it stalls again, raise the agent's timeout or make it gentle.";
  return { ...problem, hint };
}

interface ResultsPaneProps {
  browse: Browse;
  selectedRow: Row | undefined;
  onSelectRow: (row: Row) => void;
  /** Told of the walk in view, once it has ended with some rows. */
  onWalkEnd: (run: Run) => void;
}

export function ResultsPane(props: ResultsPaneProps): ReactNode {
  const { browse, selectedRow, onSelectRow, onWalkEnd } = props;
  const { runId, showing } = browse;
  // Followed here and no higher, so that a walk's updates redraw only this pane.
  const filter = useDebounced(browse.filter.trim().slice(0, SEARCH_CHARACTERS), 80);
  const { view, problem: viewProblem, showRange } = useRunView(runId, filter);
  const { lost } = useConnection();
  const unreachable = lost && runId !== null && !view ? NO_SOCKET : undefined;
  const problem = browse.refusal ?? viewProblem ?? view?.run.problem ?? unreachable;

  const isFromRun = view !== undefined && problem === view.run.problem;

  const run = view?.run;
  const ended = run?.operation === 'walk' && run.state !== 'running' && run.count > 0;
  const reportEnd = useStableCallback(() => run && onWalkEnd(run));
  useEffect(() => {
    if (ended) reportEnd();
  }, [ended, runId, reportEnd]);

  const pane = useRef<HTMLElement>(null);
  const findField = useRef<HTMLInputElement>(null);
  const find = useFind(view, browse.find ?? '', selectedRow?.position);
  const showsRows = view !== undefined && showing === 'rows';
  useFindKey(showsRows, openFind);

  function openFind(): void {
    browse.setFind(browse.find ?? '');
    findField.current?.focus();
    findField.current?.select();
  }

  function closeFind(): void {
    browse.setFind(null);
    pane.current?.querySelector<HTMLElement>('[role=grid]')?.focus();
  }

  function continueFrom({ operation, agentId, maxRepetitions }: Run, oid: string): void {
    browse.start({ operation, agentId, maxRepetitions, oid });
  }

  return (
    <section ref={pane} aria-label="Results" className="flex min-h-0 flex-1 flex-col">
      {view && (
        <RunHeader run={view.run} onContinue={continueFrom}>
          {showing !== 'packets' ? (
            <>
              <FilterInput
                label="Filter rows"
                value={browse.filter}
                onChange={browse.setFilter}
                className="h-7 text-xs"
              />
              <div className="flex">
                {showsRows && (
                  <IconButton
                    icon={Search}
                    label="Find"
                    tooltip="Find in the whole run"
                    aria-keyshortcuts="Control+F Meta+F"
                    onClick={openFind}
                  />
                )}
                <CopyRunAs run={view.run} output={browse.output} />
                <SaveRunButton run={view.run} />
                <ExportMenu view={view} output={browse.output} />
              </div>
            </>
          ) : (
            <ButtonLink href="/decode" variant="ghost" size="small" icon={ClipboardPaste}>
              Decode hex
            </ButtonLink>
          )}
          <ViewSwitch shown={showing} hasPackets={Boolean(view.run.capture)} onShow={browse.show} />
        </RunHeader>
      )}
      {showsRows && browse.find !== null && (
        <FindBar
          ref={findField}
          text={browse.find}
          find={find}
          selected={selectedRow?.position}
          onChange={browse.setFind}
          onClose={closeFind}
        />
      )}
      {problem && (
        <ErrorPanel
          problem={isFromRun ? explain(problem, view.run) : problem}
          action={isFromRun && <FailureActions browse={browse} run={view.run} />}
          className="m-2"
        />
      )}
      <div className="flex min-h-0 flex-1 flex-col">
        {view && showing === 'packets' && (
          <RunPackets
            key={view.run.id}
            run={view.run}
            chosen={browse.packet}
            onChoose={browse.openPacket}
          />
        )}
        {view && showing === 'text' && (
          <>
            <OutputSwitches output={browse.output} onChange={browse.setOutput} />
            <TextView key={`${view.run.id} ${view.filter}`} view={view} output={browse.output} />
          </>
        )}
        {showsRows && (
          <ResultGrid
            key={`${view.run.id} ${view.filter}`}
            view={view}
            find={find}
            selectedRow={selectedRow}
            onSelect={onSelectRow}
            onOpen={(row) => browse.aim({ oid: row.oid })}
            onRangeChange={showRange}
          />
        )}
        {(runId === null || viewProblem) && <FirstStep browse={browse} />}
      </div>
      {view && <RunProgress view={view} />}
    </section>
  );
}
