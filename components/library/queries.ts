import {
  useMutation,
  useQuery,
  useQueryClient,
  type QueryClient,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { LibraryOverview, ModuleDetail, ModuleSource } from '@/lib/api/library';
import type { MibSources } from '@/lib/api/library-sources';
import { useRoleReason } from '../account/queries';
import { request } from '../api/request';
import { toastProblem } from '../ui/toast-problem';

const modulePath = (name: string): string => `/library/modules/${encodeURIComponent(name)}`;

/** Reads again all that depends on the library: its own pages, the tree, look-ups and searches. */
export async function refreshLibrary(client: QueryClient): Promise<void> {
  await client.invalidateQueries({ queryKey: ['mib'] });
}

/** The socket says when these are out of date. */
function useLibraryQuery<Result>(path: string): UseQueryResult<Result> {
  return useQuery({
    queryKey: ['mib', path],
    queryFn: () => request<Result>('GET', path),
    refetchOnWindowFocus: false,
  });
}

export function useLibrary(): UseQueryResult<LibraryOverview> {
  return useLibraryQuery('/library');
}

export function useModule(name: string): UseQueryResult<ModuleDetail> {
  return useLibraryQuery(modulePath(name));
}

export function useModuleSource(name: string): UseQueryResult<ModuleSource> {
  return useLibraryQuery(`${modulePath(name)}/source`);
}

export function useSources(): UseQueryResult<MibSources> {
  return useQuery({
    enabled: !useRoleReason('admin'),
    queryKey: ['sources'],
    queryFn: () => request<MibSources>('GET', '/library/sources'),
  });
}

export function useSaveSources(): UseMutationResult<MibSources, Error, string[]> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (sources) => request<MibSources>('PUT', '/library/sources', { sources }),
    onSuccess: (saved) => client.setQueryData(['sources'], saved),
  });
}

export function useEnableModule(name: string): UseMutationResult<ModuleDetail, Error, boolean> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (enabled) => request<ModuleDetail>('PATCH', modulePath(name), { enabled }),
    onSuccess: () => refreshLibrary(client),
    onError: toastProblem,
  });
}

/** `onDeleted` is called even if the socket's news has already taken the caller off the page. */
export function useDeleteModule(
  name: string,
  onDeleted: () => void,
): UseMutationResult<void, Error, void> {
  return useMutation({
    mutationFn: () => request('DELETE', modulePath(name)),
    onSuccess: onDeleted,
  });
}
