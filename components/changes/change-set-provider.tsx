import type { ReactNode } from 'react';
import { LeaveGuard } from './leave-guard';
import { ReviewDialog } from './review/review-dialog';
import { SetDialog } from './set-dialog';
import { AgentContext, StoreContext, useNewChangeStore } from './store';

interface ChangeSetProviderProps {
  agentId: string;
  children: ReactNode;
}

/** Holds each agent's pending edits, and the dialogs that make and send them. */
export function ChangeSetProvider({ agentId, children }: ChangeSetProviderProps): ReactNode {
  const store = useNewChangeStore();
  const { dialog } = store;
  const close = (): void => store.open(undefined);
  return (
    <StoreContext value={store}>
      <AgentContext value={agentId}>{children}</AgentContext>
      <AgentContext value={dialog?.agentId ?? ''}>
        {dialog?.kind === 'set' && (
          <SetDialog agentId={dialog.agentId} oid={dialog.oid} onClose={close} />
        )}
        {dialog?.kind === 'review' && <ReviewDialog agentId={dialog.agentId} onClose={close} />}
      </AgentContext>
      <LeaveGuard />
    </StoreContext>
  );
}
