import { Popover } from 'radix-ui';
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { ShownValue, ValueInput } from '@/lib/api/values';
import { fieldKind } from '@/lib/values/kind';
import { useStableCallback } from '../ui/use-stable-callback';
import { BLANK, isSameInput, valueOf, type Subject } from './edit';
import { ValueControl } from './field/value-control';
import { summarise } from './field/value-field';
import { editableOf, faultOf, holdsOctets } from './input';
import { useCurrentValues } from './queries';
import { useChangeSet } from './use-change-set';
import { useWriteReason } from './use-write-reason';
import { isWritable } from './writable';

interface CellEditorProps {
  oid: string;
  column: Subject;
  current: ShownValue | null;
  onDone: () => void;
}

/** Edits a value in its cell, or in the set form if it needs more room than that. */
export function CellEditor(props: CellEditorProps): ReactNode {
  const { oid, column, current, onDone } = props;
  const { pending, edit } = useChangeSet();
  const writeReason = useWriteReason();
  const needsForm =
    writeReason(oid) !== undefined ||
    ['bits', 'untyped'].includes(fieldKind(column.syntax)) ||
    !isWritable(column.access) ||
    pending.get(oid)?.unchecked === true ||
    editableOf(current, column.syntax)?.input.includes('\n') === true;
  const openForm = useStableCallback(() => {
    edit(oid);
    onDone();
  });
  useEffect(() => {
    if (needsForm) openForm();
  }, [needsForm, openForm]);
  return needsForm ? null : <InlineEditor {...props} />;
}

function InlineEditor({ oid, column, current, onDone }: CellEditorProps): ReactNode {
  const { syntax } = column;
  const id = useId();
  const { agentId, pending, stage, drop } = useChangeSet();
  // The cell may be hours old. It stands in until the device answers, so typing need not wait.
  const loaded = useCurrentValues(agentId, [oid]).data?.values[0]?.editable;
  const held = loaded ?? editableOf(current, syntax) ?? BLANK;
  const staged = pending.get(oid);
  const [typed, setTyped] = useState<ValueInput | undefined>(staged && valueOf(staged));
  const value = typed ?? held;
  const fault = typed && faultOf(typed, syntax, true);
  const kind = fieldKind(syntax);

  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => frame.current?.querySelector('input')?.select(), []);
  const leaving = useRef(false);

  function leave(refocus: boolean): void {
    leaving.current = true;
    if (refocus) frame.current?.closest<HTMLElement>('[role=grid]')?.focus();
    onDone();
  }

  function keep(refocus: boolean): void {
    if (fault || leaving.current) return;
    if (isSameInput(value, held)) drop(oid);
    else stage({ oid, ...value });
    leave(refocus);
  }

  // A row that scrolls out of view is removed without a blur.
  const rescue = useStableCallback(() => {
    if (typed && !(staged && isSameInput(typed, valueOf(staged)))) keep(false);
  });
  useEffect(() => rescue, [rescue]);

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.nativeEvent.isComposing || !['Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Enter') keep(true);
    else leave(true);
  }

  const attributes = {
    autoFocus: true,
    'aria-label': `New value of ${column.name}`,
    'aria-describedby': id,
    'aria-invalid': fault !== undefined,
  };
  const notes = [
    summarise(column, kind === 'enum' || kind === 'truth'),
    column.units,
    value.form === 'raw' && holdsOctets(value, syntax) && 'in hex',
  ];
  return (
    <Popover.Root open>
      <Popover.Anchor
        ref={frame}
        onKeyDown={onKeyDown}
        onBlur={({ currentTarget, relatedTarget }) => {
          if (document.hasFocus() && !currentTarget.contains(relatedTarget)) keep(false);
        }}
        onClick={(event) => event.stopPropagation()}
        onDoubleClick={(event) => event.stopPropagation()}
        className="-mx-1.5 min-w-0 flex-1 [&_.control]:h-6 [&_.control]:rounded-sm [&_.control]:pl-1.25 [&_.control]:text-xs [&_select+svg]:top-1.25"
      >
        <ValueControl
          kind={kind}
          value={value}
          syntax={syntax}
          attributes={attributes}
          onChange={setTyped}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={id}
          role="status"
          align="start"
          sideOffset={6}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          className="floating pointer-events-none max-w-80 rounded-md px-2 py-1.5 text-xs wrap-anywhere"
        >
          {fault && <p className="text-bad">{fault}</p>}
          <p className="text-soft">{notes.filter(Boolean).join(' · ')}</p>
          <p className="text-muted">Enter adds it to the changes. Escape leaves it.</p>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
