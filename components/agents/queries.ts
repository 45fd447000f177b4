import {
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Agent, AgentInput, AgentList, AgentTest, AgentTestInput } from '@/lib/api/agents';
import { request } from '../api/request';

export const DEMO_AGENT_ID = 'demo';

export const agentPath = (id: string): string => `/agents/${encodeURIComponent(id)}`;

export function useAgents(): UseQueryResult<Agent[]> {
  return useQuery({
    queryKey: ['agents'],
    queryFn: async () => (await request<AgentList>('GET', '/agents')).agents,
  });
}

/** Read afresh on each visit, so that a form never starts from stale settings. */
export function useAgent(id: string): UseQueryResult<Agent> {
  return useQuery({
    queryKey: ['agent', id],
    queryFn: () => request<Agent>('GET', agentPath(id)),
    gcTime: 0,
  });
}

function useAgentChange<Result, Input>(
  change: (input: Input) => Promise<Result>,
): UseMutationResult<Result, Error, Input> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: change,
    onSuccess: () => client.invalidateQueries({ queryKey: ['agents'], refetchType: 'all' }),
  });
}

export function useSaveAgent(id?: string): UseMutationResult<Agent, Error, AgentInput> {
  return useAgentChange((input) =>
    id ? request<Agent>('PUT', agentPath(id), input) : request<Agent>('POST', '/agents', input),
  );
}

export function useDuplicateAgent(): UseMutationResult<Agent, Error, string> {
  return useAgentChange((id) => request<Agent>('POST', `${agentPath(id)}/duplicate`));
}

export function useDeleteAgent(): UseMutationResult<void, Error, string> {
  return useAgentChange((id) => request('DELETE', agentPath(id)));
}

export function useTestAgent(): UseMutationResult<AgentTest, Error, AgentTestInput> {
  return useMutation({ mutationFn: (input) => request<AgentTest>('POST', '/agents/test', input) });
}
