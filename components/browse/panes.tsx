import { useState, type ReactNode } from 'react';
import { Group, Panel, useDefaultLayout } from 'react-resizable-panels';
import { PaneDivider } from '../ui/pane';
import { PaneStack } from '../ui/pane-stack';

/** Past this width, the side panes have room enough and the rest goes to the results. */
const WIDE_WINDOW_PX = 1800;
const SHARES = { tree: '22.5%', definition: '24.5%' };
const WIDEST_PX = { tree: 390, definition: 460 };

interface PanesProps {
  tree: ReactNode;
  results: ReactNode;
  /** Left out while the results need its width. */
  definition: ReactNode;
}

export function PanesAbreast({ tree, results, definition }: PanesProps): ReactNode {
  const [sizes] = useState(() => (innerWidth > WIDE_WINDOW_PX ? WIDEST_PX : SHARES));
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: 'browse',
    panelIds: definition ? ['tree', 'results', 'definition'] : ['tree', 'results'],
    onlySaveAfterUserInteractions: true,
  });
  return (
    <Group
      defaultLayout={defaultLayout}
      onLayoutChanged={onLayoutChanged}
      className="min-h-0 flex-1"
    >
      <Panel id="tree" defaultSize={sizes.tree} minSize={180} collapsible>
        {tree}
      </Panel>
      <PaneDivider label="Resize the MIB tree" />
      <Panel id="results" minSize={340}>
        {results}
      </Panel>
      {definition && (
        <>
          <PaneDivider label="Resize the definition" />
          <Panel id="definition" defaultSize={sizes.definition} minSize={220} collapsible>
            {definition}
          </Panel>
        </>
      )}
    </Group>
  );
}

/** For a narrow window. The results come to the front whenever `outcome` changes. */
export function OnePane(props: PanesProps & { outcome: string }): ReactNode {
  const { tree, results, definition, outcome } = props;
  const [choice, setChoice] = useState({ pane: 'results', outcome });
  if (choice.outcome !== outcome) setChoice({ pane: 'results', outcome });
  const panes = [
    { value: 'tree', title: 'MIB tree', content: tree },
    { value: 'results', title: 'Results', content: results },
    { value: 'definition', title: 'Definition', content: definition },
  ];
  return (
    <PaneStack
      panes={panes}
      chosen={choice.pane}
      onChoose={(pane) => setChoice({ pane, outcome })}
    />
  );
}
