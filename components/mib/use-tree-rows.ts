import { useQueries } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { TreeNode, TreeNodeList } from '@/lib/api/mib';
import { childrenQuery } from './queries';

export interface TreeRow {
  node: TreeNode;
  parent: string;
  depth: number;
  /** Its place among its siblings, from 1, and how many they are. */
  position: number;
  siblings: number;
}

interface Branches {
  lists: (TreeNodeList | undefined)[];
  error: Error | undefined;
  loading: boolean;
}

function combine(
  results: { data?: TreeNodeList; error: Error | null; isPending: boolean }[],
): Branches {
  return {
    lists: results.map(({ data }) => data),
    error: results.find(({ error }) => error)?.error ?? undefined,
    loading: results.some(({ isPending }) => isPending),
  };
}

/** The visible rows of the tree, top to bottom. Only open branches are fetched. */
export function useTreeRows(
  open: ReadonlySet<string>,
  runId: string | null,
): Omit<Branches, 'lists'> & { rows: TreeRow[] } {
  const parents = useMemo(() => ['', ...open], [open]);
  const { lists, error, loading } = useQueries({
    queries: parents.map((oid) => childrenQuery(oid, runId)),
    combine,
  });

  const rows = useMemo(() => {
    const children = new Map(parents.map((oid, index) => [oid, lists[index]?.nodes]));
    const beneath = (parent: string, depth: number): TreeRow[] =>
      (children.get(parent) ?? []).flatMap((node, index, { length }) => [
        { node, parent, depth, position: index + 1, siblings: length },
        ...beneath(node.oid, depth + 1),
      ]);
    return beneath('', 0);
  }, [parents, lists]);

  return { rows, error, loading };
}
