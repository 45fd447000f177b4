import {
  skipToken,
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { ResumeInput, Run, RunList } from '@/lib/api/runs';
import { request } from '../api/request';
import { toastProblem } from '../ui/toast-problem';

const BUSY_REFRESH_MS = 1000;
const IDLE_REFRESH_MS = 5000;

export const runPath = ({ id }: Pick<Run, 'id'>): string => `/runs/${encodeURIComponent(id)}`;

export const runKey = (id: string | null): unknown[] => ['run', id];

/** A run, for what it was asked to do, which never changes. Its progress comes over the socket. */
export function useRun(id: string | null): UseQueryResult<Run> {
  return useQuery({
    queryKey: runKey(id),
    queryFn: id === null ? skipToken : () => request<Run>('GET', runPath({ id })),
    staleTime: Infinity,
  });
}

export function useRuns(): UseQueryResult<Run[]> {
  return useQuery({
    queryKey: ['runs'],
    queryFn: async () => (await request<RunList>('GET', '/runs')).runs,
    refetchInterval: ({ state }) =>
      state.data?.some((run) => run.state === 'running') ? BUSY_REFRESH_MS : IDLE_REFRESH_MS,
  });
}

export function useRunAction(
  run: Run,
  action: 'stop' | 'resume',
): UseMutationResult<Run, Error, ResumeInput | void> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input) => request<Run>('POST', `${runPath(run)}/${action}`, input),
    onError: toastProblem,
    onSettled: () => client.invalidateQueries({ queryKey: ['runs'] }),
  });
}
