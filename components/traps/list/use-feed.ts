import { useEffect, useMemo, useSyncExternalStore } from 'react';
import type { TrapPage } from '@/lib/api/traps';
import { request } from '../../api/request';
import { useTrapSummary } from '../queries';
import { Feed, PAGE_SIZE, type FeedState } from './feed';

function createFeed(query: string): Feed {
  const state = new URLSearchParams(query).get('state');
  return new Feed({
    fetchPage({ before, after }) {
      const params = new URLSearchParams(query);
      params.set('limit', String(PAGE_SIZE));
      if (before) params.set('before', before);
      if (after) params.set('after', after);
      return request<TrapPage>('GET', `/traps?${params}`);
    },
    belongs: ({ acknowledged }) =>
      !state || state === (acknowledged ? 'acknowledged' : 'unacknowledged'),
  });
}

/** The notifications that pass a filter, kept current. */
export function useFeed(query: string): [Feed, FeedState] {
  const feed = useMemo(() => createFeed(query), [query]);
  const { data, dataUpdatedAt } = useTrapSummary();
  const latest = data?.latest;
  useEffect(() => void feed.refresh(latest), [feed, latest, dataUpdatedAt]);
  return [feed, useSyncExternalStore(feed.subscribe, feed.read)];
}
