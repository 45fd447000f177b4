import {
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Agent, AgentInput, AgentList } from '@/lib/api/agents';
import type { Certificate, CertificateList } from '@/lib/api/certificates';
import type { AgentTest, AgentTestInput } from '@/lib/api/connection-test';
import type { Quirk, QuirkReport } from '@/lib/api/quirks';
import { request } from '../api/request';

export { DEMO_AGENT_ID } from '@/lib/api/agents';

const QUIRKS_REFRESH_MS = 10_000;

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

export function useQuirks(id: string): UseQueryResult<Quirk[]> {
  return useQuery({
    queryKey: ['quirks', id],
    queryFn: async () => (await request<QuirkReport>('GET', `${agentPath(id)}/quirks`)).quirks,
    refetchInterval: QUIRKS_REFRESH_MS,
  });
}

export function useClearQuirks(id: string): UseMutationResult<void, Error, void> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: () => request('DELETE', `${agentPath(id)}/quirks`),
    onSuccess: () => client.invalidateQueries({ queryKey: ['quirks', id] }),
  });
}

export function useCertificates(pem: string): UseQueryResult<Certificate[]> {
  return useQuery({
    queryKey: ['certificates', pem],
    queryFn: async () =>
      (await request<CertificateList>('POST', '/agents/certificates', { pem })).certificates,
    gcTime: 0,
  });
}

export type ConnectionTest = UseMutationResult<AgentTest, Error, AgentTestInput>;

export function useTestAgent(): ConnectionTest {
  return useMutation({ mutationFn: (input) => request<AgentTest>('POST', '/agents/test', input) });
}
