import { Camera } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { toast } from 'sonner';
import type { Run } from '@/lib/api/runs';
import type { Snapshot } from '@/lib/api/snapshots';
import { countOf } from '@/lib/words';
import { useRoleReason } from '../account/queries';
import { request } from '../api/request';
import { IconButton } from '../ui/button';
import { FormDialog } from '../ui/form-dialog';
import { Notice } from '../ui/notice';
import { TextField } from '../ui/text-field';
import { snapshotHref } from './links';
import { useSnapshotChange } from './queries';
import { formatTaken } from './words';

/** Leaves room, within the longest name, for the time. */
const AGENT_NAME_LENGTH = 80;

function obstacle({ state, count }: Run): string | undefined {
  if (state === 'running') return 'To save a snapshot, wait for the run to end, or stop it.';
  return count === 0 ? 'There are no rows to save as a snapshot.' : undefined;
}

export function SaveRunButton({ run }: { run: Run }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const roleReason = useRoleReason('operator');
  return (
    <>
      <IconButton
        icon={Camera}
        label="Save as snapshot"
        disabledReason={roleReason ?? obstacle(run)}
        onClick={() => setOpen(true)}
      />
      {isOpen && <SaveDialog run={run} onClose={() => setOpen(false)} />}
    </>
  );
}

function SaveDialog({ run, onClose }: { run: Run; onClose: () => void }): ReactNode {
  const router = useRouter();
  const change = useSnapshotChange();
  const name = `${run.agentName.slice(0, AGENT_NAME_LENGTH)} ${formatTaken(run.startedAt)}`;
  const form = useForm({ defaultValues: { name } });

  async function save(values: { name: string }): Promise<void> {
    const saved = await change(
      request<Snapshot>('POST', '/snapshots', { ...values, runId: run.id }),
    );
    const action = { label: 'Show', onClick: () => router.push(snapshotHref(saved.id)) };
    toast.success(`Saved the snapshot ${saved.name}.`, { action });
    onClose();
  }

  return (
    <FormDialog
      title="Save as snapshot"
      description={`Keeps this run's ${countOf(run.count, 'row')}, to browse or compare later. Whoever sees the agent sees the snapshot.`}
      verb="Save"
      form={form}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField name="name" label="Name" />
      {run.state !== 'complete' && (
        <Notice tone="warn" title="This run ended early">
          The snapshot will have nothing past its last row.
        </Notice>
      )}
    </FormDialog>
  );
}
