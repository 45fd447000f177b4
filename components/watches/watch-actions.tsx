import { useMutation } from '@tanstack/react-query';
import { Ellipsis, Pause, Pencil, Play, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import type { Watch, WatchChange } from '@/lib/api/watches';
import { request } from '../api/request';
import { Button, IconButton } from '../ui/button';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { Menu, MenuItem, MenuLabel } from '../ui/menu';
import { NameDialog } from '../ui/name-dialog';
import { toastProblem } from '../ui/toast-problem';
import { useRefreshWatches, watchPath } from './queries';

interface WatchActionsProps {
  watch: Watch;
  /** For the watch's own page, which must be left and not read again. */
  onDeleted?: () => void;
}

export function WatchActions({ watch, onDeleted }: WatchActionsProps): ReactNode {
  const refresh = useRefreshWatches();
  const [asking, setAsking] = useState<'name' | 'delete'>();
  const close = (): void => setAsking(undefined);
  const isPaused = watch.state === 'paused';
  const barred = watch.canChange ? undefined : `Ask ${watch.savedBy} or an admin to change it.`;

  async function change(changes: WatchChange): Promise<void> {
    await request('PATCH', watchPath(watch), changes);
    await refresh();
  }

  async function remove(): Promise<void> {
    await request('DELETE', watchPath(watch));
    toast.success(`Deleted ${watch.name}.`);
    await (onDeleted ?? refresh)();
  }

  const pause = useMutation({
    mutationFn: () => change({ paused: !isPaused }),
    onError: toastProblem,
  });

  return (
    <div className="ml-auto flex items-center gap-1">
      <Button
        variant="ghost"
        size="small"
        icon={isPaused ? Play : Pause}
        busy={pause.isPending}
        disabledReason={barred}
        onClick={() => pause.mutate()}
      >
        {isPaused ? 'Resume' : 'Pause'}
      </Button>
      <Menu
        trigger={
          <IconButton icon={Ellipsis} label={`Actions for ${watch.name}`} tooltip={undefined} />
        }
      >
        {barred && <MenuLabel>{barred}</MenuLabel>}
        <MenuItem icon={Pencil} disabled={!watch.canChange} onSelect={() => setAsking('name')}>
          Rename
        </MenuItem>
        <MenuItem
          icon={Trash2}
          danger
          disabled={!watch.canChange}
          onSelect={() => setAsking('delete')}
        >
          Delete
        </MenuItem>
      </Menu>
      {asking === 'name' && (
        <NameDialog
          title="Rename the watch"

          name={watch.name}
          onSave={(name) => change({ name }).then(close)}
          onClose={close}
        />
      )}
      {asking === 'delete' && (
        <ConfirmDialog
          title={`Delete ${watch.name}?`}
          description="Its history goes with it. To stop the polls and keep that, pause it."
          verb="Delete"
          onConfirm={remove}
          onClose={close}
        />
      )}
    </div>
  );
}
