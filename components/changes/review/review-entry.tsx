import { Pencil, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ReviewedChange } from '@/lib/api/changes';
import { IconButton } from '../../ui/button';
import { Tick } from '../../ui/tick';
import { asTyped, type Edit, type Subject } from '../edit';
import { ValueField } from '../field/value-field';
import { faultOf, holdsOctets, inForm } from '../input';
import { Shown } from '../shown';

export const ENTRY_COLUMNS =
  'grid grid-cols-[minmax(0,4fr)_minmax(0,3fr)_minmax(0,3fr)_3.5rem] gap-x-3';

interface ReviewEntryProps {
  edit: Edit;
  subject: Subject | undefined;
  reviewed: ReviewedChange | undefined;
  /** Whether `reviewed` is of the edit as it now stands. */
  current: boolean;
  reading: boolean;
  checks: boolean;
  error: string | undefined;
  /** Given when the user picks which changes to send. */
  choice: { checked: boolean; onChange: (checked: boolean) => void } | undefined;
  onChange: (edit: Edit) => void;
  onDrop: () => void;
}

export function ReviewEntry(props: ReviewEntryProps): ReactNode {
  const { edit, subject, reviewed, current, reading, checks, error, choice } = props;
  const name = reviewed?.name ?? subject?.name ?? edit.oid;
  const [open, setOpen] = useState(false);
  if (!open && (error || (subject && faultOf(edit, subject.syntax, checks)))) setOpen(true);
  const title = (
    <span className="font-mono text-xs font-medium wrap-anywhere text-ink">{name}</span>
  );

  function toggle(): void {
    setOpen(!open);
    // A revert comes raw, and only octets have a control that says so.
    if (edit.form === 'text' || holdsOctets(edit, subject?.syntax)) return;
    props.onChange({ ...edit, ...inForm('text', edit, subject?.syntax) });
  }

  return (
    <li aria-label={name} className="border-t py-2">
      <div className={`${ENTRY_COLUMNS} items-center`}>
        {choice ? <Tick {...choice}>{title}</Tick> : title}
        <div className="line-clamp-4 text-xs text-muted">
          <span className="sr-only">Old: </span>
          <Shown value={reviewed?.before} missing={reading ? 'reading' : 'not read'} />
        </div>
        <div className="line-clamp-4 text-xs">
          <span className="sr-only">New: </span>
          <Shown value={current && reviewed ? reviewed.wanted : asTyped(edit)} />
        </div>
        <div className="flex">
          {/* A title, since a tooltip would open over the list when the dialog takes the focus. */}
          <IconButton
            icon={Pencil}
            label={`Change ${name}`}
            tooltip=""
            title="Change"
            aria-expanded={open}
            onClick={toggle}
          />
          <IconButton
            icon={X}
            label={`Drop ${name}`}
            tooltip=""
            title="Drop"
            onClick={props.onDrop}
          />
        </div>
      </div>
      {open && (
        <div className="mt-1.5 mb-1 rounded-lg border bg-panel p-3">
          <ValueField
            checks={checks}
            error={error}
            label={`New value of ${name}`}
            autoFocus
            subject={subject ?? { name }}
            value={edit}
            onChange={(value) => props.onChange({ ...edit, type: undefined, ...value })}
          />
        </div>
      )}
    </li>
  );
}
