import { useQueryClient } from '@tanstack/react-query';
import { useQueryState } from 'nuqs';
import { useEffect } from 'react';
import type { Run } from '@/lib/api/runs';
import { useRun } from '../runs/queries';

interface Narrowing {
  runId: string | null;
  run: Run | undefined;
  narrowTo: (runId: string | null) => void;
}

/** The walk that the tree is narrowed to. It outlasts later runs, which are mostly of its parts. */
export function useNarrowing(walk: Run | undefined): Narrowing {
  const client = useQueryClient();
  const [runId, setRunId] = useQueryState('narrow');
  const { data: run } = useRun(runId);

  // A resumed walk ends again, with more rows.
  useEffect(() => {
    if (!walk?.resumedAt) return;
    for (const route of ['children', 'unnamed']) {
      void client.invalidateQueries({ queryKey: ['mib', route, { runId: walk.id }] });
    }
  }, [client, walk]);

  return { runId, run, narrowTo: (id) => void setRunId(id) };
}
