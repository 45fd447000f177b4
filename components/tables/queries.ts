import { useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import type { TableLayout, TableView, TableViewList } from '@/lib/api/tables';
import { request } from '../api/request';

export const VIEWS_KEY = ['table views'];

export const viewPath = ({ id }: TableView): string => `/table-views/${encodeURIComponent(id)}`;

export function layoutQuery(oid: string): UseQueryOptions<TableLayout> {
  return {
    queryKey: ['mib', 'table layout', oid],
    queryFn: () => request<TableLayout>('GET', `/tables/layout?${new URLSearchParams({ oid })}`),
    staleTime: Infinity,
  };
}

export function useTableViews(oid: string): UseQueryResult<TableView[]> {
  const path = `/table-views?${new URLSearchParams({ oid })}`;
  return useQuery({
    queryKey: [...VIEWS_KEY, oid],
    queryFn: async () => (await request<TableViewList>('GET', path)).views,
  });
}
