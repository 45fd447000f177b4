'use client';

import { memo, useMemo, useRef, useState, type ReactNode } from 'react';
import type { TreeNode } from '@/lib/api/mib';
import type { Row, Run } from '@/lib/api/runs';
import { ChangeSetProvider } from '../changes/change-set-provider';
import { ChangeTray } from '../changes/change-tray';
import { PlanRunner } from '../commands/plan-runner';
import { qualifiedName, splitOids } from '../mib/names';
import { useLookup } from '../mib/queries';
import { TablePane } from '../tables/table-pane';
import { SkipButton } from '../ui/skip-button';
import { useIsNarrow } from '../ui/use-is-narrow';
import { useStableCallback } from '../ui/use-stable-callback';
import { watchableOf } from '../watches/watchable';
import { isUndescribed, lookupOfRow, settableOid, tableAround } from './actions';
import { DefinitionPane } from './definition-pane';
import { OnePane, PanesAbreast } from './panes';
import { ResultsPane } from './results-pane';
import { Toolbar } from './toolbar';
import { TourBar } from './tour-bar';
import { TreePane } from './tree-pane';
import { useBrowse } from './use-browse';

// Starting a run changes neither, and drawing them again would hold up its first rows.
const Tree = memo(TreePane);
const Definition = memo(DefinitionPane);

export function Workbench(): ReactNode {
  const browse = useBrowse();
  // Packets and tables need the width, and take the definition's.
  const defines = browse.showing !== 'packets' && browse.table === null;
  const isNarrow = useIsNarrow();

  // A selected row takes over the tree and the definition until the run or the OID changes.
  const context = `${browse.runId} ${browse.oid}`;
  const [selection, setSelection] = useState<{ context: string; row: Row }>();
  if (selection && selection.context !== context) setSelection(undefined);
  const row = selection?.row;
  const typedOid = splitOids(browse.oid).at(-1) ?? '';
  const typed = useLookup(typedOid);
  const inspected = useLookup(row ? row.nodeOid || row.oid : typedOid);
  const definition = inspected.lookup?.definition;
  const subject = inspected.current ? inspected.lookup : undefined;
  const target = useMemo(
    () => (row && subject ? lookupOfRow(row, subject) : subject),
    [row, subject],
  );
  const watchable = useMemo(() => watchableOf(target, row?.type), [target, row]);

  const [walk, setWalk] = useState<Run>();

  const aimAt = useStableCallback((oid: string) => {
    setSelection(undefined);
    browse.aim({ oid });
  });
  const openTable = useStableCallback((oid: string) =>
    browse.openTable(oid, row && browse.runAgentId),
  );
  const selectNode = useStableCallback((node: TreeNode) => aimAt(qualifiedName(node)));
  const runNode = useStableCallback((node: TreeNode) => browse.start({ oid: qualifiedName(node) }));

  const results = useRef<HTMLDivElement>(null);
  function skipToResults(): void {
    const pane = results.current;
    (pane?.querySelector<HTMLElement>('[role=grid]') ?? pane?.querySelector('button'))?.focus();
  }

  const outcome = [browse.runId, browse.table, browse.openings, browse.refusal?.message].join();
  const panes = {
    tree: (
      <Tree
        revealed={inspected.current ? definition : undefined}
        walk={walk?.agentId === browse.agentId ? walk : undefined}
        onSelect={selectNode}
        onActivate={runNode}
        onFollow={aimAt}
      />
    ),
    results: (
      <div ref={results} className="flex h-full flex-col">
        {browse.table !== null ? (
          <TablePane
            agentId={browse.agentId}
            oid={browse.table}
            openings={browse.openings}
            refusal={browse.refusal}
            onLocate={browse.locateTable}
          />
        ) : (
          <ResultsPane
            browse={browse}
            selectedRow={row}
            onWalkEnd={setWalk}
            onSelectRow={(chosen) => setSelection({ context, row: chosen })}
          />
        )}
        <ChangeTray />
      </div>
    ),
    definition: (
      <Definition
        definition={definition}
        row={row}
        isUnnamed={Boolean(row && target && isUndescribed(target))}
        table={tableAround(target)}
        settable={settableOid(target)}
        watchable={watchable}
        agentId={browse.agentId}
        rowAgentId={row && browse.runAgentId}
        onOpenTable={openTable}
        onFollow={aimAt}
      />
    ),
  };

  return (
    <ChangeSetProvider agentId={browse.agentId}>
      <h1 className="sr-only">Browse</h1>
      {!isNarrow && <SkipButton to="the results" onSkip={skipToResults} />}
      <Toolbar browse={browse} lookup={typed.lookup} />
      <PlanRunner browse={browse} />
      <TourBar browse={browse} />
      {isNarrow ? (
        <OnePane {...panes} outcome={outcome} />
      ) : (
        <PanesAbreast {...panes} definition={defines && panes.definition} />
      )}
    </ChangeSetProvider>
  );
}
