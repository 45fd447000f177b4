import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { TreeNode } from '@/lib/api/mib';
import { problemOf } from '../api/request';
import { classes } from '../ui/classes';
import { ErrorPanel } from '../ui/error-panel';
import { moveByKey } from '../ui/list-keys';
import { useVirtualRows } from '../ui/use-virtual-rows';
import { TreeItem } from './tree-item';
import { useTreeRows, type TreeRow } from './use-tree-rows';
import type { TreeState } from './use-tree-state';
import { useTypeahead } from './use-typeahead';

const ROW_HEIGHT = 26;
const PAGE_ROWS = 20;

interface MibTreeProps {
  state: TreeState;
  /** The run whose nodes alone are shown. */
  narrowedTo: string | null;
  onSelect: (node: TreeNode) => void;
  /** Enter, or a double click. */
  onActivate: (node: TreeNode) => void;
}

export function MibTree({ state, narrowedTo, onSelect, onActivate }: MibTreeProps): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { open, selected, setOpen, setSelected } = state;
  const { rows, error, loading } = useTreeRows(open, narrowedTo);
  const index = rows.findIndex(({ node }) => node.oid === selected);
  const typeahead = useTypeahead();
  const virtualizer = useVirtualRows(scroller, rows.length, ROW_HEIGHT);
  const items = virtualizer.getVirtualItems();
  const selectedInView = items.some((item) => item.index === index);

  // Scrolls once for each selection, when the branches above it have arrived.
  // A panel that appears beneath the tree may cover it, so a new height counts too.
  const view = `${selected} ${virtualizer.scrollRect?.height}`;
  const scrolledTo = useRef<string>(undefined);
  useEffect(() => {
    if (index < 0 || loading || scrolledTo.current === view) return;
    scrolledTo.current = view;
    const { startIndex = 0, endIndex = Infinity } = virtualizer.range ?? {};
    const near = index >= startIndex - 1 && index <= endIndex + 1;
    virtualizer.scrollToIndex(index, { align: near ? 'auto' : 'center' });
  }, [virtualizer, view, index, loading]);

  function setBranch({ oid, hasChildren }: TreeNode, opened: boolean): void {
    if (!hasChildren) return;
    setOpen(new Set(opened ? [...open, oid] : [...open].filter((other) => other !== oid)));
  }

  function select(row: TreeRow | undefined): void {
    if (!row) return;
    setSelected(row.node.oid);
    onSelect(row.node);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const row = rows[index];
    const moved = moveByKey(key, index, rows.length, PAGE_ROWS);
    if (moved !== undefined) select(rows[moved]);
    else if (/^[\w-]$/.test(key)) select(typeahead(event, rows, index));
    else if (!row) return;
    else if (key === 'Enter') onActivate(row.node);
    else if (key === ' ') setBranch(row.node, !open.has(row.node.oid));
    else if (key === 'ArrowRight' && !open.has(row.node.oid)) setBranch(row.node, true);
    else if (key === 'ArrowRight') select(rows.find(({ parent }) => parent === row.node.oid));
    else if (key === 'ArrowLeft' && open.has(row.node.oid)) setBranch(row.node, false);
    else if (key === 'ArrowLeft') select(rows.find(({ node }) => node.oid === row.parent));
    else return;
    event.preventDefault();
  }

  return (
    <>
      {error && <ErrorPanel problem={problemOf(error)} className="m-2" />}
      <div
        ref={scroller}
        role="tree"
        tabIndex={0}
        aria-label="MIB tree"
        aria-busy={loading}
        aria-activedescendant={selectedInView ? `${id}-${selected}` : undefined}
        onKeyDown={onKeyDown}
        className={classes(
          'group/tree min-h-0 flex-1 overflow-y-auto',
          selectedInView ? 'outline-none' : '-outline-offset-2',
        )}
      >
        <div className="@container relative" style={{ height: virtualizer.getTotalSize() }}>
          {items.map((item) => {
            const row = rows[item.index]!;
            const { node } = row;
            return (
              <TreeItem
                key={node.oid}
                id={`${id}-${node.oid}`}
                row={row}
                open={open.has(node.oid)}
                selected={item.index === index}
                style={{ top: item.start, height: ROW_HEIGHT }}
                onToggle={() => setBranch(node, !open.has(node.oid))}
                onSelect={() => {
                  select(row);
                  setBranch(node, true);
                }}
                onActivate={() => onActivate(node)}
              />
            );
          })}
        </div>
      </div>
    </>
  );
}
