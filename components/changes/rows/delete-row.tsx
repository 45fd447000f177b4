import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import type { OldRow, RowResult } from '@/lib/api/changes';
import type { TableLayout, TableRow } from '@/lib/api/tables';
import { CopyAs } from '../../commands/copy-as';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { Footer, LockTick, SendButton } from '../form-parts';
import { useAgentName } from '../queries';
import { useChangeStore } from '../store';
import { useSend, type Reply } from '../use-send';
import { deleteRowCall } from './row-call';
import { isDone, rowLabel, RowOutcome } from './row-outcome';

interface DeleteRowProps {
  agentId: string;
  layout: TableLayout;
  row: TableRow;
  onClose: () => void;
}

export function DeleteRowDialog({ agentId, layout, row, onClose }: DeleteRowProps): ReactNode {
  const agentName = useAgentName(agentId);
  const { noteWrite, update } = useChangeStore();
  const [locking, setLocking] = useState(false);
  const [reply, setReply] = useState<Reply<RowResult>>();
  const { instance } = row;

  const { send, sending } = useSend<OldRow, RowResult>('/tables/rows/delete', (received) => {
    setReply(received);
    if (received.kind !== 'rejected') noteWrite(agentId);
    if (!isDone(received)) return;
    const cells = new Set(layout.columns.map(({ oid }) => `${oid}.${instance}`));
    update(agentId, (edits) => edits.filter(({ oid }) => !cells.has(oid)));
    toast.success(`Deleted row ${rowLabel(row)}.`);
    onClose();
  });

  const lock = locking ? layout.lock?.oid : undefined;
  const oldRow = { agentId, oid: layout.oid, instance, lock };
  const close = (): void => void (sending || onClose());
  return (
    <Dialog
      title={`Delete row ${rowLabel(row)}?`}
      description={`This removes it from ${layout.name} on ${agentName} at once. It cannot be reverted.`}
      onClose={close}
    >
      {reply && !sending && (
        <RowOutcome
          agentId={agentId}
          layout={layout}
          instance={instance}
          reply={reply}
          verb="deleted"
        />
      )}
      <div className="mt-3 empty:hidden">
        <LockTick lock={layout.lock} checked={locking} onChange={setLocking} />
      </div>
      <Footer>
        <CopyAs
          api={{ path: '/tables/rows/delete', body: oldRow }}
          toolCall={() => (lock ? undefined : deleteRowCall(layout, instance))}
        />
        <Button autoFocus onClick={close}>
          {reply ? 'Close' : 'Cancel'}
        </Button>
        <SendButton variant="danger" busy={sending} onSend={() => send(oldRow)}>
          Delete row
        </SendButton>
      </Footer>
    </Dialog>
  );
}
