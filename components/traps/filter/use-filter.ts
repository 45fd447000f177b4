import { useQueryStates, type inferParserType } from 'nuqs';
import { useDebounced } from '../../ui/use-debounced';
import { FILTER_PARAMS } from '../trap-params';

const TYPING_MS = 200;

export type Filter = inferParserType<typeof FILTER_PARAMS>;

export interface FilterState {
  filter: Filter;
  /** Null clears them all. */
  change: (changes: Partial<Filter> | null) => void;
  /** The API's query string, once typing has paused. */
  query: string;
}

export function useFilter(): FilterState {
  const [filter, setFilter] = useQueryStates(FILTER_PARAMS);
  const settled = useDebounced(filter.search, TYPING_MS);
  const search = filter.search && settled?.trim();
  const given = Object.entries({ ...filter, search }).flatMap(([name, value]) =>
    value ? [[name, value]] : [],
  );
  return {
    filter,
    // Back undoes a choice, but not each letter of a search.
    change: (changes) =>
      void setFilter(changes, { history: changes && 'search' in changes ? 'replace' : 'push' }),
    query: new URLSearchParams(given).toString(),
  };
}
