import { ClipboardPaste } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Row, Run } from '@/lib/api/runs';
import { useConnection } from '../api/socket-provider';
import { RunPackets } from '../packets/run-packets';
import { ResultGrid } from '../runs/result-grid';
import { RunHeader } from '../runs/run-header';
import { RunProgress } from '../runs/run-progress';
import { ViewSwitch } from '../runs/view-switch';
import { ButtonLink } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import { FailureActions } from './failure-actions';
import { FirstStep } from './first-step';
import type { Browse } from './use-browse';

const NO_SOCKET = {
  code: 'socket-lost',
  message: 'The live connection to Mibdeck is down. Reconnecting.',
  hint: 'Behind a proxy, check that it passes WebSocket upgrades on /ws.',
};

interface ResultsPaneProps {
  browse: Browse;
  selectedRow: Row | undefined;
  onSelectRow: (row: Row) => void;
}

export function ResultsPane({ browse, selectedRow, onSelectRow }: ResultsPaneProps): ReactNode {
  const { view, runId, showing } = browse;
  const { lost } = useConnection();
  const unreachable = lost && runId !== null && !view ? NO_SOCKET : undefined;
  const problem = browse.refusal ?? browse.problem ?? view?.run.problem ?? unreachable;

  function continueFrom({ operation, agentId, maxRepetitions }: Run, oid: string): void {
    browse.start({ operation, agentId, maxRepetitions, oid });
  }

  return (
    <section aria-label="Results" className="flex h-full flex-col">
      {view && (
        <RunHeader run={view.run} onContinue={continueFrom}>
          {showing === 'rows' ? (
            <FilterInput
              label="Filter rows"
              value={browse.filter}
              onChange={browse.setFilter}
              className="h-7 text-xs"
            />
          ) : (
            <ButtonLink href="/decode" variant="ghost" size="small" icon={ClipboardPaste}>
              Decode hex
            </ButtonLink>
          )}
          {view.run.capture && <ViewSwitch shown={showing} onShow={browse.show} />}
        </RunHeader>
      )}
      {problem && (
        <ErrorPanel
          problem={problem}
          action={
            problem === view?.run.problem && <FailureActions browse={browse} run={view.run} />
          }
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
        {view && showing === 'rows' && (
          <ResultGrid
            key={`${view.run.id} ${view.filter}`}
            view={view}
            selectedRow={selectedRow}
            onSelect={onSelectRow}
            onOpen={(row) => browse.aim({ oid: row.oid })}
            onRangeChange={browse.showRange}
          />
        )}
        {(runId === null || browse.problem) && <FirstStep browse={browse} />}
      </div>
      {view && <RunProgress view={view} />}
    </section>
  );
}
