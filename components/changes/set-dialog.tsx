import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { CurrentValues } from '@/lib/api/changes';
import type { Lookup } from '@/lib/api/mib';
import { problemOf } from '../api/request';
import { lookupQuery } from '../mib/queries';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { ErrorPanel } from '../ui/error-panel';
import { BLANK, valueOf, type Subject } from './edit';
import { ValueField } from './field/value-field';
import { ChecksTick, FIX_FIRST, Footer, isEnterInField, Reading } from './form-parts';
import { faultOf } from './input';
import { subjectOf, useAgentName, useCurrentValues } from './queries';
import { Shown } from './shown';
import { useChangeSet } from './use-change-set';
import { useWriteReason } from './use-write-reason';
import { isWritable } from './writable';

interface SetDialogProps {
  agentId: string;
  oid: string;
  onClose: () => void;
}

/** The set form for one instance. */
export function SetDialog({ agentId, oid, onClose }: SetDialogProps): ReactNode {
  const agentName = useAgentName(agentId);
  const lookup = useQuery(lookupQuery(oid));
  const read = useCurrentValues(agentId, [oid]);
  const loaded = read.data?.values[0];
  const subject = lookup.data && subjectOf(lookup.data);
  const error = lookup.error ?? read.error;
  return (
    <Dialog
      wide
      title={`Set ${loaded?.name ?? subject?.name ?? oid} on ${agentName}`}
      onClose={onClose}
    >
      {error && <ErrorPanel problem={problemOf(error)} className="mt-4" />}
      {lookup.data && subject && !read.isPending ? (
        <SetForm
          agentId={agentId}
          subject={subject}
          loaded={loaded}
          onClose={onClose}
          oid={loaded?.oid ?? instanceOid(lookup.data)}
        />
      ) : (
        <>
          {!error && <Reading from={agentName} />}
          <Footer>
            <Button onClick={onClose}>Cancel</Button>
          </Footer>
        </>
      )}
    </Dialog>
  );
}

function instanceOid({ oid, instance, definition }: Lookup): string {
  return definition?.kind === 'scalar' && !instance ? `${oid}.0` : oid;
}

interface SetFormProps extends SetDialogProps {
  subject: Subject;
  loaded: CurrentValues['values'][number] | undefined;
}

function SetForm({ agentId, oid, subject, loaded, onClose }: SetFormProps): ReactNode {
  const { pending, stage, review } = useChangeSet(agentId);
  const staged = pending.get(oid);
  const [value, setValue] = useState(staged ? valueOf(staged) : (loaded?.editable ?? BLANK));
  const [checks, setChecks] = useState(!staged?.unchecked);
  const barred =
    useWriteReason(agentId)(oid) ??
    (checks && !isWritable(subject.access)
      ? `The MIB makes this object ${subject.access}. Turn the checks off to try anyway.`
      : undefined);
  const disabledReason = barred ?? (faultOf(value, subject.syntax, checks) && FIX_FIRST);

  function add(then: () => void): void {
    if (disabledReason) return;
    stage({ oid, ...value, unchecked: !checks });
    then();
  }

  function check(on: boolean): void {
    setChecks(on);
    if (on && subject.syntax) setValue({ ...value, type: undefined });
  }

  return (
    <>
      <div
        className="mt-4 flex flex-col gap-4"
        onKeyDown={(event) => {
          if (!isEnterInField(event)) return;
          event.preventDefault();
          add(review);
        }}
      >
        <div className="flex flex-col gap-1.5">
          <span className="text-xs font-medium text-soft">Current value</span>
          <Shown value={loaded?.current} />
        </div>
        <ValueField
          subject={subject}
          value={value}
          checks={checks}
          label="New value"
          autoFocus
          described
          untouched={value === BLANK}
          error={barred}
          onChange={setValue}
        />
      </div>
      <Footer
        options={(subject.syntax || !checks) && <ChecksTick checked={checks} onChange={check} />}
      >
        <Button variant="ghost" onClick={onClose}>
          Cancel
        </Button>
        <Button disabledReason={disabledReason} onClick={() => add(onClose)}>
          Add to changes
        </Button>
        <Button variant="primary" disabledReason={disabledReason} onClick={() => add(review)}>
          Review
        </Button>
      </Footer>
    </>
  );
}
