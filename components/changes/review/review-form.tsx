import { useState, type ReactNode } from 'react';
import type { ChangeSet, Review } from '@/lib/api/changes';
import { setCall } from '@/lib/shell/copy-as';
import { CopyAs } from '../../commands/copy-as';
import { useLookups } from '../../mib/queries';
import { Button } from '../../ui/button';
import { ErrorPanel } from '../../ui/error-panel';
import { asTyped, changeOf, countChanges, withEdit, type Edit } from '../edit';
import { ChecksTick, FIX_FIRST, Footer, LockTick, SendButton } from '../form-parts';
import { faultOf } from '../input';
import { subjectOf, useSuggestedLock } from '../queries';
import { isTooBig, type Refusal } from './refusal';
import { ENTRY_COLUMNS, ReviewEntry } from './review-entry';
import { useReview } from './use-review';

interface ReviewFormProps {
  agentId: string;
  edits: readonly Edit[];
  refusal: Refusal | undefined;
  sending: boolean;
  onUpdate: (change: (old: readonly Edit[]) => readonly Edit[]) => void;
  onSend: (set: ChangeSet, review: Review) => void;
  onClose: () => void;
}

export function ReviewForm(props: ReviewFormProps): ReactNode {
  const { agentId, edits, refusal, sending, onUpdate, onSend, onClose } = props;
  const lookups = useLookups(edits.map(({ oid }) => oid));
  const subjects = lookups.map((lookup) => lookup && subjectOf(lookup));
  const lock = useSuggestedLock(lookups);
  const [locking, setLocking] = useState(false);
  const checks = !edits.some(({ unchecked }) => unchecked);

  // Undefined until the set has proved too big for one message.
  const [heldBack, setHeldBack] = useState<readonly string[]>();
  const isChosen = ({ oid }: Edit): boolean => !heldBack?.includes(oid);
  const chosen = edits.filter(isChosen);
  const set = { agentId, checks, changes: chosen.map(changeOf) };
  const { review, current, reading, refusal: doubt } = useReview(set);
  const problem = refusal?.problem ?? doubt?.problem;
  if (!heldBack && isTooBig(problem)) setHeldBack([]);

  const faulty = edits.some((edit, place) => {
    const subject = subjects[place];
    return isChosen(edit) && subject && faultOf(edit, subject.syntax, checks);
  });

  const lockedSet = { ...set, lock: locking ? lock?.oid : undefined };

  function obstacle(): string | undefined {
    if (chosen.length === 0) return 'There is nothing to send.';
    if (faulty) return FIX_FIRST;
    return isTooBig(doubt?.problem) ? 'Choose fewer changes.' : undefined;
  }

  function send(): void {
    const changes = chosen.map((edit) => {
      const reviewed = review.changes.find(({ oid }) => oid === edit.oid);
      return {
        name: edit.oid,
        ...reviewed,
        oid: edit.oid,
        wanted: current && reviewed ? reviewed.wanted : asTyped(edit),
      };
    });
    onSend(lockedSet, { changes });
  }

  function renderEntry(edit: Edit, place: number): ReactNode {
    const { oid } = edit;
    const choose = (on: boolean): void =>
      setHeldBack((old = []) => (on ? old.filter((other) => other !== oid) : [...old, oid]));
    return (
      <ReviewEntry
        key={oid}
        edit={edit}
        checks={checks}
        current={current}
        reading={reading}
        subject={subjects[place]}
        reviewed={review.changes.find((change) => change.oid === oid)}
        error={refusal?.faultOf(edit) ?? doubt?.faultOf(edit)}
        choice={heldBack && { checked: isChosen(edit), onChange: choose }}
        onChange={(next) => onUpdate((old) => withEdit(old, next))}
        onDrop={() => onUpdate((old) => old.filter((other) => other.oid !== oid))}
      />
    );
  }

  return (
    <>
      <p className="mt-1.5 text-soft">
        {heldBack
          ? 'Choose which to send in this SET. The others stay pending.'
          : 'One SET carries them all, so the device should take all or none.'}
      </p>
      {problem && <ErrorPanel problem={problem} className="mt-3" />}
      <div aria-hidden className={`${ENTRY_COLUMNS} mt-4 pb-2 text-xs font-medium text-muted`}>
        <span>Object</span>
        <span>Old</span>
        <span>New</span>
      </div>
      <ul aria-label="Changes" inert={sending} className="-mb-4">
        {edits.map(renderEntry)}
        {edits.length === 0 && (
          <li className="border-t py-6 text-center text-muted">No change is left.</li>
        )}
      </ul>
      <Footer
        options={
          <>
            <ChecksTick
              checked={checks}
              onChange={(on) => onUpdate((old) => old.map((edit) => ({ ...edit, unchecked: !on })))}
            />
            <LockTick lock={lock} checked={locking} onChange={setLocking} />
          </>
        }
      >
        <CopyAs
          api={{ path: '/changes', body: lockedSet }}
          toolCall={() => (current && !locking ? setCall(review.changes) : undefined)}
        />
        <Button disabledReason={sending ? 'The SET is on its way.' : undefined} onClick={onClose}>
          Close
        </Button>
        <SendButton busy={sending} disabledReason={obstacle()} onSend={send}>
          Send {countChanges(chosen.length)}
        </SendButton>
      </Footer>
    </>
  );
}
