import {
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Rule, RuleInput, RuleList } from '@/lib/api/forwarding';
import type { Sent } from '@/lib/api/notify';
import { request } from '../../api/request';

const PATH = '/forwarding-rules';
const KEY = ['forwarding rules'];
const REFRESH_MS = 2000;

export function useRules(): UseQueryResult<Rule[]> {
  return useQuery({
    queryKey: KEY,
    queryFn: async () => (await request<RuleList>('GET', PATH)).rules,
    refetchInterval: REFRESH_MS,
  });
}

function useRuleChange<Result, Input>(
  change: (input: Input) => Promise<Result>,
): UseMutationResult<Result, Error, Input> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: change,
    onSettled: () => client.invalidateQueries({ queryKey: KEY }),
  });
}

export function useSaveRule(id?: string): UseMutationResult<Rule, Error, RuleInput> {
  return useRuleChange((input) =>
    id ? request<Rule>('PUT', `${PATH}/${id}`, input) : request<Rule>('POST', PATH, input),
  );
}

export function useDeleteRule(id: string): UseMutationResult<void, Error, void> {
  return useRuleChange(() => request('DELETE', `${PATH}/${id}`));
}

export function useTestRule(id: string): UseMutationResult<Sent, Error, void> {
  return useRuleChange(() => request<Sent>('POST', `${PATH}/${id}/test`));
}
