import { keepPreviousData, useQuery, type FetchQueryOptions } from '@tanstack/react-query';
import type { Lookup, TreeNode, TreeNodeList } from '@/lib/api/mib';
import { request } from '../api/request';
import { useDebounced } from '../ui/use-debounced';
import { qualifiedName } from './names';

const FRESH_MS = 5 * 60_000;
const TYPING_MS = 60;

type MibQuery<Result> = Pick<FetchQueryOptions<Result>, 'queryKey' | 'queryFn'> & {
  staleTime: number;
};

function mibQuery<Result>(route: string, parameters: Record<string, string>): MibQuery<Result> {
  return {
    queryKey: ['mib', route, parameters],
    queryFn: () => request<Result>('GET', `/mib/${route}?${new URLSearchParams(parameters)}`),
    staleTime: FRESH_MS,
  };
}

/** The empty OID is the root. */
export const childrenQuery = (oid: string): MibQuery<TreeNodeList> => mibQuery('children', { oid });

export const lookupQuery = (name: string): MibQuery<Lookup> => mibQuery('lookup', { name });

export interface LookupState {
  /** While a new name is being looked up, this is still the last one's. */
  lookup: Lookup | undefined;
  current: boolean;
}

export function useLookup(name: string): LookupState {
  const settled = useDebounced(name, TYPING_MS);
  const { data, isPlaceholderData } = useQuery({
    ...lookupQuery(settled),
    enabled: settled !== '',
    placeholderData: keepPreviousData,
  });
  return { lookup: settled ? data : undefined, current: settled === name && !isPlaceholderData };
}

export function useCompletions(text: string): TreeNode[] {
  const settled = useDebounced(text, TYPING_MS);
  const { data, isPlaceholderData } = useQuery({
    ...mibQuery<TreeNodeList>('completions', { text: settled, limit: '10' }),
    enabled: settled !== '',
    placeholderData: keepPreviousData,
  });
  if (!text || !settled || !data) return [];
  if (settled === text && !isPlaceholderData) return data.nodes;
  // Until the answer comes, a quick Tab or Enter must not take a name that no longer fits.
  return data.nodes.filter((node) =>
    qualifiedName(node).toLowerCase().includes(text.toLowerCase()),
  );
}
