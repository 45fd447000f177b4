import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { SetupState, User } from '@/lib/api/account';
import { request } from '../api/request';

export function useUser(): UseQueryResult<User> {
  return useQuery({ queryKey: ['session'], queryFn: () => request<User>('GET', '/session') });
}

export function useSetupState(): UseQueryResult<SetupState> {
  return useQuery({ queryKey: ['setup'], queryFn: () => request<SetupState>('GET', '/setup') });
}

/** Loads the next page afresh, so that nothing of this user's stays in memory. */
export async function signOut(): Promise<void> {
  await request('DELETE', '/session');
  location.assign('/sign-in');
}
