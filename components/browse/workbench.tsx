'use client';

import { useState, type ReactNode } from 'react';
import { Group, Panel, useDefaultLayout } from 'react-resizable-panels';
import type { Row } from '@/lib/api/runs';
import { MibTree } from '../mib/mib-tree';
import { qualifiedName, splitOids } from '../mib/names';
import { useLookup } from '../mib/queries';
import { PaneDivider } from '../ui/pane';
import { DefinitionPane } from './definition-pane';
import { ResultsPane } from './results-pane';
import { Toolbar } from './toolbar';
import { useBrowse } from './use-browse';

export function Workbench(): ReactNode {
  const browse = useBrowse();
  // Packets need the width, and take the definition's.
  const defines = browse.showing === 'rows';
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: 'browse',
    panelIds: defines ? ['tree', 'results', 'definition'] : ['tree', 'results'],
    onlySaveAfterUserInteractions: true,
  });

  // A selected row takes over the tree and the definition until the run or the OID changes.
  const context = `${browse.runId} ${browse.oid}`;
  const [selection, setSelection] = useState<{ context: string; row: Row }>();
  if (selection && selection.context !== context) setSelection(undefined);
  const row = selection?.row;
  const typedOid = splitOids(browse.oid).at(-1) ?? '';
  const typed = useLookup(typedOid);
  const inspected = useLookup(row ? row.nodeOid || row.oid : typedOid);
  const definition = inspected.lookup?.definition;

  function aimAt(oid: string): void {
    setSelection(undefined);
    browse.aim({ oid });
  }

  return (
    <>
      <h1 className="sr-only">Browse</h1>
      <Toolbar browse={browse} lookup={typed.lookup} />
      <Group
        defaultLayout={defaultLayout}
        onLayoutChanged={onLayoutChanged}
        className="min-h-0 flex-1"
      >
        <Panel id="tree" defaultSize="22.5%" minSize={180} collapsible>
          <MibTree
            revealed={inspected.current ? definition : undefined}
            onSelect={(node) => aimAt(qualifiedName(node))}
            onActivate={(node) => browse.start({ oid: qualifiedName(node) })}
          />
        </Panel>
        <PaneDivider label="Resize the MIB tree" />
        <Panel id="results" minSize={340}>
          <ResultsPane
            browse={browse}
            selectedRow={row}
            onSelectRow={(chosen) => setSelection({ context, row: chosen })}
          />
        </Panel>
        {defines && (
          <>
            <PaneDivider label="Resize the definition" />
            <Panel id="definition" defaultSize="24.5%" minSize={220} collapsible>
              <DefinitionPane definition={definition} row={row} onFollow={aimAt} />
            </Panel>
          </>
        )}
      </Group>
    </>
  );
}
