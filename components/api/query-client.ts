import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { problemOf, RequestError } from './request';

const PUBLIC_PAGES = ['/sign-in', '/setup', '/join'];
const OUTAGE_RETRY_MS = 5000;

function leaveIfSignedOut(error: Error): void {
  if (!(error instanceof RequestError) || error.status !== 401) return;
  if (PUBLIC_PAGES.includes(location.pathname)) return;
  location.replace(
    `/sign-in?${new URLSearchParams({ next: location.pathname + location.search })}`,
  );
}

/** For when the server is back: a page that failed to load meanwhile mends itself. */
export function retryFailed(client: QueryClient): Promise<void> {
  return client.invalidateQueries({ predicate: ({ state }) => state.status === 'error' });
}

const metOutage = (error: unknown): boolean => problemOf(error).code === 'database-unavailable';

export function createQueryClient(): QueryClient {
  let retry: ReturnType<typeof setTimeout> | undefined;

  /** The socket stays open while the database is away, so nothing tells of its return. */
  function retryAfterOutage(): void {
    retry ??= setTimeout(() => {
      retry = undefined;
      void client.invalidateQueries({ predicate: ({ state }) => metOutage(state.error) });
    }, OUTAGE_RETRY_MS);
  }

  const client = new QueryClient({
    queryCache: new QueryCache({
      onError: (error) => (metOutage(error) ? retryAfterOutage() : leaveIfSignedOut(error)),
    }),
    mutationCache: new MutationCache({ onError: leaveIfSignedOut }),
    // On a host with no network the browser calls itself offline, yet the server is right there.
    defaultOptions: {
      queries: { networkMode: 'always', retry: false },
      mutations: { networkMode: 'always' },
    },
  });
  return client;
}
