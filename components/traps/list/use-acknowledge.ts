import { toast } from 'sonner';
import type { Acknowledged, Trap } from '@/lib/api/traps';
import { LIMITS } from '@/lib/limits';
import { countOf } from '@/lib/words';
import { useRoleReason, useUser } from '../../account/queries';
import { request } from '../../api/request';
import { toastProblem } from '../../ui/toast-problem';
import { useRefreshTraps } from '../queries';
import type { Feed } from './feed';

export interface Acknowledging {
  /** Why the user may not. */
  reason: string | undefined;
  /** Acknowledges them, or takes that back if they all are. Says whether it went through. */
  toggle: (traps: readonly Trap[]) => Promise<boolean>;
  /** All that pass the filter, up to a position. It throws if it fails. */
  all: (through: string) => Promise<void>;
}

const send = (body: object): Promise<Acknowledged> => request('POST', '/traps/acknowledge', body);

export function useAcknowledge(feed: Feed, query: string): Acknowledging {
  const reason = useRoleReason('operator');
  const by = useUser().data?.username ?? '';
  const refresh = useRefreshTraps();

  function show(traps: readonly Trap[], acknowledged: boolean): void {
    const ids = traps.map(({ id }) => id);
    feed.mark(ids, acknowledged ? { at: new Date().toISOString(), by } : undefined);
    void feed.refresh();
    refresh();
  }

  async function sendInBatches(traps: readonly Trap[], acknowledged: boolean): Promise<void> {
    for (let at = 0; at < traps.length; at += LIMITS.rowsPerPage) {
      const batch = traps.slice(at, at + LIMITS.rowsPerPage);
      await send({ acknowledged, ids: batch.map(({ id }) => id) });
      show(batch, acknowledged);
    }
  }

  function set(traps: readonly Trap[], acknowledged: boolean): Promise<boolean> {
    return sendInBatches(traps, acknowledged).then(
      () => true,
      (error: Error) => {
        toastProblem(error);
        return false;
      },
    );
  }

  async function toggle(traps: readonly Trap[]): Promise<boolean> {
    if (reason) {
      toast.error(reason);
      return false;
    }
    const open = traps.filter(({ acknowledged }) => !acknowledged);
    if (open.length === 0) return set(traps, false);
    const isDone = await set(open, true);
    if (isDone && traps.length > 1) {
      toast.success(`Acknowledged ${countOf(open.length, 'notification')}.`, {
        action: { label: 'Undo', onClick: () => void set(open, false) },
      });
    }
    return isDone;
  }

  async function all(through: string): Promise<void> {
    const filter = Object.fromEntries(new URLSearchParams(query));
    const { changed } = await send({ filter, through: through || undefined });
    show(
      feed.read().rows.filter(({ acknowledged, position }) => !acknowledged && position <= through),
      true,
    );
    toast.success(`Acknowledged ${countOf(changed, 'notification')}.`);
  }

  return { reason, toggle, all };
}
