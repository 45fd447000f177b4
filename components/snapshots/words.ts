import type { Ownership } from '@/lib/api/sharing';
import { localMinute } from '../ui/moment';

export const SHARING_HELP: Record<Ownership['sharing'], string> = {
  private: 'Only its owner and admins see it.',
  team: 'The team sees it, beside its owner and admins.',
  everyone: 'Everyone who can sign in sees it.',
};

/** To the minute, in the reader's zone, in an order that sorts. */
export function formatTaken(iso: string): string {
  return localMinute(new Date(iso)).replace('T', ' ');
}
