import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { ChangeResult, ChangeSet, Review } from '@/lib/api/changes';
import { request } from '../../api/request';
import { Dialog } from '../../ui/dialog';
import type { Edit } from '../edit';
import { useAgentName } from '../queries';
import { useChangeStore } from '../store';
import { useSend, type Reply } from '../use-send';
import { reread } from './outcome';
import { refusalOf, type Refusal } from './refusal';
import { ResultView } from './result-view';
import { ReviewForm } from './review-form';

interface Attempt {
  set: ChangeSet;
  result: ChangeResult;
}

/** Reviews an agent's pending edits, sends them, and shows how that ended. */
export function ReviewDialog(props: { agentId: string; onClose: () => void }): ReactNode {
  const { agentId, onClose } = props;
  const agentName = useAgentName(agentId);
  const store = useChangeStore();
  // A revert is reviewed apart from the edits that are still pending.
  const [revert, setRevert] = useState<readonly Edit[]>();
  const edits = revert ?? store.edits[agentId] ?? [];
  const [seen, setSeen] = useState<Review>({ changes: [] });
  const [refusal, setRefusal] = useState<Refusal>();
  const [attempt, setAttempt] = useState<Attempt>();

  function update(change: (old: readonly Edit[]) => readonly Edit[]): void {
    if (revert) setRevert((old) => old && change(old));
    else store.update(agentId, change);
  }

  function conclude({ set, result }: Attempt): void {
    setAttempt({ set, result });
    store.noteWrite(agentId, result.changes);
    if (result.outcome !== 'applied' && result.settled !== 'applied') return;
    update((old) => old.filter((edit) => !set.changes.some(({ oid }) => oid === edit.oid)));
  }

  const reading = useMutation({
    mutationFn: ({ set }: Attempt) => request<Review>('POST', '/changes/review', set),
    onSuccess: (later, { set, result }) => conclude({ set, result: reread(result, later) }),
  });

  function receive(reply: Reply<ChangeResult>, set: ChangeSet): void {
    if (reply.kind === 'rejected') return setRefusal(refusalOf(set, reply.problem));
    if (reply.kind === 'lost') {
      const lost: Attempt = { set, result: { ...seen, outcome: 'unknown', revert: [] } };
      conclude(lost);
      return reading.mutate(lost);
    }
    const { result } = reply;
    const { outcome, problem, failed } = result;
    const stopped = problem !== undefined && (outcome === 'refused' || outcome === 'not-sent');
    if (stopped) setRefusal(refusalOf(set, problem, failed));
    // After undoFailed, a device that refused may have changed something all the same.
    if (!stopped || result.revert.length > 0) conclude({ set, result });
  }

  const { send, sending } = useSend('/changes', receive);

  function backToForm(): void {
    reading.reset();
    setAttempt(undefined);
  }

  function startRevert({ set, result }: Attempt): void {
    setRevert(result.revert.map((change) => ({ ...change, unchecked: !set.checks })));
    backToForm();
  }

  const reviewTitle = revert ? 'Review the revert on' : 'Review changes to';
  const title = attempt ? 'Changes sent to' : reviewTitle;
  return (
    <Dialog wide title={`${title} ${agentName}`} onClose={() => sending || onClose()}>
      {attempt ? (
        <ResultView
          result={attempt.result}
          reading={reading}
          onRead={() => reading.mutate(attempt)}
          onRevert={() => reading.isPending || startRevert(attempt)}
          onBack={edits.length > 0 && !reading.isPending ? backToForm : undefined}
          onClose={onClose}
        />
      ) : (
        <ReviewForm
          agentId={agentId}
          edits={edits}
          refusal={refusal}
          sending={sending}
          onClose={onClose}
          onUpdate={update}
          onSend={(set, review) => {
            setRefusal(undefined);
            setSeen(review);
            send(set);
          }}
        />
      )}
    </Dialog>
  );
}
