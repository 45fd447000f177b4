import { ChevronsDownUp, Funnel } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Definition, TreeNode } from '@/lib/api/mib';
import type { Run } from '@/lib/api/runs';
import { MibTree } from '../mib/mib-tree';
import { TreeSearch } from '../mib/tree-search';
import { useTreeState } from '../mib/use-tree-state';
import { runTitle } from '../runs/operations';
import { Button, IconButton } from '../ui/button';
import { Pane } from '../ui/pane';
import { UnnamedGroups } from './unnamed-groups';
import { useNarrowing } from './use-narrowing';

/** Finding what is unnamed reads the whole run, so a longer one waits until the tree is narrowed. */
const ROWS_CHECKED_UNASKED = 20_000;

interface TreePaneProps {
  revealed: Definition | undefined;
  /** The last walk that ended in view, if it was of the agent in the picker. */
  walk: Run | undefined;
  onSelect: (node: TreeNode) => void;
  onActivate: (node: TreeNode) => void;
  onFollow: (oid: string) => void;
}

export function TreePane(props: TreePaneProps): ReactNode {
  const { revealed, walk, onSelect, onActivate, onFollow } = props;
  const state = useTreeState(revealed);
  const { runId, run, narrowTo } = useNarrowing(walk);
  const narrowed = runId !== null;
  const checked = runId ?? (walk && walk.count <= ROWS_CHECKED_UNASKED ? walk.id : null);

  return (
    <Pane
      title="MIB tree"
      actions={
        <div className="flex">
          <Button
            variant="ghost"
            size="small"
            icon={Funnel}
            aria-pressed={narrowed}
            tooltip={narrowed ? 'Show the whole tree' : 'Show only what the walk found'}
            disabledReason={narrowed || walk ? undefined : 'Walk a device first.'}
            onClick={() => narrowTo(narrowed ? null : (walk?.id ?? null))}
            className="px-2 text-muted aria-pressed:bg-accent-wash aria-pressed:text-accent-ink"
          >
            On device
          </Button>
          <IconButton icon={ChevronsDownUp} label="Collapse to mib-2" onClick={state.collapse} />
        </div>
      }
    >
      <TreeSearch onSelect={onSelect}>
        {run && (
          <p title={runTitle(run)} className="shrink-0 truncate px-3.5 py-1 text-xs text-muted">
            What {run.agentName} has under {run.oids[0]}
          </p>
        )}
        <MibTree
          key={runId}
          state={state}
          narrowedTo={runId}
          onSelect={onSelect}
          onActivate={onActivate}
        />
        {checked !== null && <UnnamedGroups runId={checked} onFollow={onFollow} />}
      </TreeSearch>
    </Pane>
  );
}
