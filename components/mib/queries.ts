import {
  keepPreviousData,
  useQueries,
  useQuery,
  type FetchQueryOptions,
} from '@tanstack/react-query';
import type { Lookup, TreeNode, TreeNodeList } from '@/lib/api/mib';
import type { SearchHit, SearchResult } from '@/lib/api/search';
import { request, RequestError } from '../api/request';
import { SEARCH_CHARACTERS } from '../ui/search-input';
import { matchesWords } from '../ui/search-list';
import { useDebounced } from '../ui/use-debounced';
import { qualifiedName } from './names';

const FRESH_MS = 5 * 60_000;
const TYPING_MS = 60;
const PARTIAL_RETRY_MS = 500;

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

/** The empty OID is the root. With a run, only the nodes that it has values beneath. */
export const childrenQuery = (oid: string, runId: string | null): MibQuery<TreeNodeList> =>
  mibQuery('children', runId === null ? { oid } : { oid, runId });

export const lookupQuery = (name: string): MibQuery<Lookup> => mibQuery('lookup', { name });

/** A half-typed name is no fault, but the browser would log the server's refusal as one. */
async function lookUpQuietly(name: string): Promise<Lookup> {
  const parameters = new URLSearchParams({ name, optional: 'true' });
  const lookup = await request<Lookup | undefined>('GET', `/mib/lookup?${parameters}`);
  if (lookup) return lookup;
  throw new RequestError(400, { code: 'unknown-name', message: `"${name}" stands for no OID.` });
}

export interface LookupState {
  /** While a new name is being looked up, this is still the last one's. */
  lookup: Lookup | undefined;
  current: boolean;
}

export function useLookup(name: string): LookupState {
  const settled = useDebounced(name, TYPING_MS);
  const { data, isPlaceholderData } = useQuery({
    ...lookupQuery(settled),
    queryFn: () => lookUpQuietly(settled),
    enabled: settled !== '',
    placeholderData: keepPreviousData,
  });
  return { lookup: settled ? data : undefined, current: settled === name && !isPlaceholderData };
}

/** One for each OID, which is undefined until it has been looked up. */
export function useLookups(oids: readonly string[]): (Lookup | undefined)[] {
  return useQueries({ queries: oids.map(lookupQuery) }).map(({ data }) => data);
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

export interface SearchState {
  hits: SearchHit[];
  /** More may come: the text is still on its way, or the library is still being read. */
  pending: boolean;
  error: Error | null;
}

export function useSearch(text: string, limit: number): SearchState {
  const wanted = text.trim().slice(0, SEARCH_CHARACTERS);
  const settled = useDebounced(wanted, TYPING_MS);
  const { data, error, isPlaceholderData } = useQuery({
    ...mibQuery<SearchResult>('search', { text: settled, limit: String(limit) }),
    enabled: settled !== '',
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => (state.data?.isPartial ? PARTIAL_RETRY_MS : false),
  });
  if (!wanted || !settled || !data) return { hits: [], pending: wanted !== '' && !error, error };
  if (settled === wanted && !isPlaceholderData) {
    return { hits: data.hits, pending: data.isPartial, error };
  }
  // Until the answer comes, a quick Enter must not take a hit that no longer fits.
  const hits = data.hits.filter((hit) =>
    matchesWords(wanted, qualifiedName(hit), hit.oid, hit.excerpt ?? ''),
  );
  return { hits, pending: true, error };
}
