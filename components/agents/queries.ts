import {
  keepPreviousData,
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Agent, AgentInput, AgentList, AgentQuery, TagList } from '@/lib/api/agents';
import type { Certificate, CertificateList } from '@/lib/api/certificates';
import type { AgentTest, AgentTestInput } from '@/lib/api/connection-test';
import type { Quirk, QuirkReport } from '@/lib/api/quirks';
import { request, RequestError } from '../api/request';
import { matchesWords } from '../ui/search-list';

const QUIRKS_REFRESH_MS = 10_000;
const KNOWN_FOR_MS = 30_000;

export const agentPath = (id: string): string => `/agents/${encodeURIComponent(id)}`;
export const agentSettingsHref = (id: string): string => `${agentPath(id)}?tab=settings`;

/** A page of the agents that match, searched on the server. The last one stays until the next comes. */
export function useAgentSearch(query: AgentQuery): UseQueryResult<AgentList & { offset: number }> {
  const given = Object.entries(query).filter(([, value]) => value);
  const params = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return useQuery({
    queryKey: ['agents', 'search', params.toString()],
    queryFn: async ({ signal }) => ({
      ...(await request<AgentList>('GET', `/agents?${params}`, undefined, signal)),
      offset: query.offset ?? 0,
    }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

/** The first few matches. While the server is asked, those of the last answer that still match. */
export function useAgentOffers(
  search: string,
  limit: number,
): { agents: Agent[]; more: number; isSettled: boolean } {
  const { data, isPlaceholderData, isPending } = useAgentSearch({ search, limit });
  const agents = (data?.agents ?? []).filter(
    ({ name, address, tags, notes }) =>
      !isPlaceholderData || matchesWords(search, name, address, notes, ...tags),
  );
  const isSettled = !isPlaceholderData && !isPending;
  return { agents, more: isSettled ? (data?.total ?? 0) - agents.length : 0, isSettled };
}

/** For a name, a version or a policy. Many parts of a page ask, and share one answer. */
export function useKnownAgent(id: string | undefined): { agent?: Agent; isMissing: boolean } {
  const { data, error } = useQuery({
    queryKey: ['agents', 'one', id],
    queryFn: () => request<Agent>('GET', agentPath(id!)),
    enabled: Boolean(id),
    staleTime: KNOWN_FOR_MS,
    retryOnMount: false,
  });
  const isMissing = !id || (error instanceof RequestError && error.status === 404);
  return { agent: isMissing ? undefined : data, isMissing };
}

export function useTags(): UseQueryResult<TagList> {
  return useQuery({
    queryKey: ['agents', 'tags'],
    queryFn: () => request<TagList>('GET', '/agents/tags'),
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

/** A change after which agents and credential sets are read again, since each shows in the other. */
export function useAgentChange<Result, Input>(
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
