import {
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type {
  Sweep,
  SweepChoice,
  SweepInput,
  SweepList,
  SweepProgress,
  SweepSaving,
} from '@/lib/api/sweeps';
import { request } from '../api/request';

const PROGRESS_MS = 400;
const LIST_MS = 1000;

const sweepPath = (id: string): string => `/sweeps/${encodeURIComponent(id)}`;

export function useSweeps(): UseQueryResult<Sweep[]> {
  return useQuery({
    queryKey: ['sweeps'],
    queryFn: async () => (await request<SweepList>('GET', '/sweeps')).sweeps,
    refetchInterval: ({ state }) => state.data?.[0]?.state === 'running' && LIST_MS,
  });
}

/** While the sweep runs, asks only for the answers that it lacks. */
export function useSweep(id: string): UseQueryResult<SweepProgress> {
  const client = useQueryClient();
  return useQuery({
    queryKey: ['sweep', id],
    queryFn: async ({ queryKey, signal }) => {
      const state = client.getQueryState<SweepProgress>(queryKey);
      const held = (!state?.isInvalidated && state?.data?.answers) || [];
      const path = `${sweepPath(id)}?skip=${held.length}`;
      const { sweep, answers } = await request<SweepProgress>('GET', path, undefined, signal);
      return { sweep, answers: [...held, ...answers] };
    },
    refetchInterval: ({ state }) => state.data?.sweep.state === 'running' && PROGRESS_MS,
    gcTime: 0,
  });
}

function useSweepChange<Result, Input>(
  change: (input: Input) => Promise<Result>,
): UseMutationResult<Result, Error, Input> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: change,
    onSettled: () =>
      Promise.all(
        ['sweep', 'sweeps', 'agents'].map((key) => client.invalidateQueries({ queryKey: [key] })),
      ),
  });
}

export function useStartSweep(): UseMutationResult<Sweep, Error, SweepInput> {
  return useSweepChange((input) => request<Sweep>('POST', '/sweeps', input));
}

export function useStopSweep(id: string): UseMutationResult<Sweep, Error, void> {
  return useSweepChange(() => request<Sweep>('POST', `${sweepPath(id)}/stop`));
}

export function useSaveAnswers(id: string): UseMutationResult<SweepSaving, Error, SweepChoice> {
  return useSweepChange((choice) =>
    request<SweepSaving>('POST', `${sweepPath(id)}/agents`, choice),
  );
}
