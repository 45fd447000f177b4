import { useQueries, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { CurrentValues } from '@/lib/api/changes';
import type { Lookup } from '@/lib/api/mib';
import type { TableLayout } from '@/lib/api/tables';
import { useKnownAgent } from '../agents/queries';
import { request } from '../api/request';
import { layoutQuery } from '../tables/queries';
import type { Subject } from './edit';

/** A device is asked when a form opens, and not again behind the user's back. */
export const READ_ONCE = { gcTime: 0, staleTime: Infinity };

export function useCurrentValues(
  agentId: string,
  oids: readonly string[],
): UseQueryResult<CurrentValues> {
  return useQuery({
    ...READ_ONCE,
    queryKey: ['current values', agentId, oids],
    queryFn: () =>
      oids.length > 0
        ? request<CurrentValues>('POST', '/values', { agentId, oids })
        : { values: [] },
  });
}

export function useAgentName(agentId: string): string {
  return useKnownAgent(agentId).agent?.name ?? 'the agent';
}

/** The deepest node above an object that no MIB defines is a branch, which says nothing of it. */
export function subjectOf({ oid, instance, definition }: Lookup): Subject {
  if (!definition) return { name: oid };
  const name = instance ? `${definition.name}.${instance}` : definition.name;
  return definition.kind === 'scalar' || definition.kind === 'column'
    ? { ...definition, name }
    : { name };
}

/** The TestAndIncr object that seems to guard a table which one of these is in. */
export function useSuggestedLock(lookups: readonly (Lookup | undefined)[]): TableLayout['lock'] {
  const tables = lookups.flatMap(
    (lookup) => lookup?.definition?.path.find(({ kind }) => kind === 'table')?.oid ?? [],
  );
  const layouts = useQueries({ queries: [...new Set(tables)].map(layoutQuery) });
  return layouts.find(({ data }) => data?.lock)?.data?.lock;
}
