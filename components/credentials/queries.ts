import { useQuery, type UseMutationResult, type UseQueryResult } from '@tanstack/react-query';
import type { CredentialSet, CredentialSetInput, CredentialSetList } from '@/lib/api/credentials';
import { useAgentChange } from '../agents/queries';
import { request } from '../api/request';

export const credentialSetPath = (id: string): string =>
  `/credential-sets/${encodeURIComponent(id)}`;

export function useCredentialSets(): UseQueryResult<CredentialSet[]> {
  return useQuery({
    queryKey: ['agents', 'credential sets'],
    queryFn: async () =>
      (await request<CredentialSetList>('GET', '/credential-sets')).credentialSets,
  });
}

/** Read once for each visit, so that a form sends the revision that it started from. */
export function useCredentialSet(id: string): UseQueryResult<CredentialSet> {
  return useQuery({
    queryKey: ['credential set', id],
    queryFn: () => request<CredentialSet>('GET', credentialSetPath(id)),
    gcTime: 0,
    staleTime: Infinity,
  });
}

export function useSaveSet(
  id?: string,
): UseMutationResult<CredentialSet, Error, CredentialSetInput> {
  return useAgentChange((input) =>
    request<CredentialSet>(
      id ? 'PUT' : 'POST',
      id ? credentialSetPath(id) : '/credential-sets',
      input,
    ),
  );
}

export function useDeleteSet(id: string): UseMutationResult<void, Error, void> {
  return useAgentChange(() => request('DELETE', credentialSetPath(id)));
}
