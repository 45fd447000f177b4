import type { User } from '@/lib/api/account';
import type { Right, Sharing } from '@/lib/api/sharing';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { hasRole } from '@/lib/roles';
import type { Shared } from '@/server/store/sharing';

export type ListTeams = () => Promise<readonly { id: string }[]>;

/** For something that the user can see. */
export function rightOf(user: User, { ownerId }: Shared): Right {
  if (!hasRole(user, 'operator')) return 'use';
  return hasRole(user, 'admin') || ownerId === user.id ? 'manage' : 'edit';
}

export function checkManages(user: User, shared: Shared, action: string): void {
  if (rightOf(user, shared) !== 'manage') throw new MibdeckError('owner-only', { action });
}

export function isSharedAlike(a: Sharing, b: Sharing): boolean {
  return a.sharing === b.sharing && a.teamId === b.teamId;
}

export function defaultSharing(user: User): Sharing['sharing'] {
  return hasRole(user, 'admin') ? 'everyone' : 'private';
}

/** What the input leaves out stays as stored. */
export async function applySharing(
  user: User,
  input: Partial<Sharing>,
  stored: Shared | undefined,
  listTeams: ListTeams,
): Promise<Shared> {
  const isAdmin = hasRole(user, 'admin');
  const implied = input.teamId ? 'team' : stored?.sharing;
  const sharing = input.sharing ?? implied ?? defaultSharing(user);
  const teamId = sharing === 'team' ? (input.teamId ?? stored?.teamId ?? null) : null;
  if (stored && isSharedAlike(stored, { sharing, teamId })) {
    return { sharing, teamId, ownerId: stored.ownerId };
  }
  if (stored) checkManages(user, stored, 'change who it is shared with');
  if (sharing === 'team') {
    const teams = isAdmin ? await listTeams() : user.teams;
    if (!teams.some(({ id }) => id === teamId)) {
      const fault = isAdmin ? 'Choose a team.' : 'Choose a team that you are in.';
      throw fieldFault('teamId', fault);
    }
  }
  return { sharing, teamId, ownerId: stored?.ownerId ?? user.id };
}
