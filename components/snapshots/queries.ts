import { useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import type { RemarkList, Snapshot, SnapshotList } from '@/lib/api/snapshots';
import { request } from '../api/request';

export const snapshotPath = (id: string): string => `/snapshots/${encodeURIComponent(id)}`;

/** The newest first. */
export function useSnapshots(): UseQueryResult<Snapshot[]> {
  return useQuery({
    queryKey: ['snapshots'],
    queryFn: async () => (await request<SnapshotList>('GET', '/snapshots')).snapshots,
  });
}

export function useRemarks(id: string): UseQueryResult<RemarkList['remarks']> {
  return useQuery({
    queryKey: ['snapshot remarks', id],
    queryFn: async () => (await request<RemarkList>('GET', `${snapshotPath(id)}/remarks`)).remarks,
    staleTime: Infinity,
  });
}

/** Wraps a request that changes snapshots, and resolves once the lists show the change. */
export function useSnapshotChange(): <Result>(change: Promise<Result>) => Promise<Result> {
  const client = useQueryClient();
  return async (change) => {
    const result = await change;
    void client.invalidateQueries({ queryKey: ['agents', 'one'], refetchType: 'none' });
    await client.invalidateQueries({ queryKey: ['snapshots'] });
    return result;
  };
}
