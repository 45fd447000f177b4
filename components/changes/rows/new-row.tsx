import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { NewRow, RowResult } from '@/lib/api/changes';
import type { TableLayout } from '@/lib/api/tables';
import type { ValueInput } from '@/lib/api/values';
import { CopyAs } from '../../commands/copy-as';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { BLANK, type Subject } from '../edit';
import { ValueField } from '../field/value-field';
import { ChecksTick, Footer, LockTick, SendButton } from '../form-parts';
import { faultOf } from '../input';
import { useAgentName } from '../queries';
import { explain } from '../review/refusal';
import { useChangeStore } from '../store';
import { useSend, type Reply } from '../use-send';
import { isWritable } from '../writable';
import { newRowCall } from './row-call';
import { isDone, RowOutcome } from './row-outcome';

/** By the place of an index part, or the OID of a column. */
type ByField<Item> = Partial<Record<string, Item>>;

function errorsOf(reply: Reply<RowResult>, { index, cells }: NewRow): ByField<string> {
  if (reply.kind === 'lost') return {};
  if (reply.kind === 'answered') {
    const { failedColumn, problem } = reply.result;
    return failedColumn && problem ? { [failedColumn]: explain(problem) } : {};
  }
  const { fields = {} } = reply.problem;
  return Object.fromEntries([
    ...index.map((_, place) => [place, fields[`index.${place}.input`]] as const),
    ...cells.map(({ column }, place) => [column, fields[`cells.${place}.input`]] as const),
  ]);
}

interface NewRowProps {
  agentId: string;
  layout: TableLayout;
  onClose: () => void;
}

export function NewRowDialog({ agentId, layout, onClose }: NewRowProps): ReactNode {
  const agentName = useAgentName(agentId);
  const { noteWrite } = useChangeStore();
  const [values, setValues] = useState<ByField<ValueInput>>({});
  const [errors, setErrors] = useState<ByField<string>>({});
  const [checks, setChecks] = useState(true);
  const [locking, setLocking] = useState(false);
  const [ended, setEnded] = useState<{ reply: Reply<RowResult>; placed: boolean }>();

  const parts = layout.index.map((subject, place) => ({ subject, key: String(place) }));
  const columns = layout.columns
    .filter(({ table, access }) => table === layout.oid && isWritable(access))
    .filter(({ oid }) => oid !== layout.rowStatus && !layout.index.some((part) => part.oid === oid))
    .map((subject) => ({ subject, key: subject.oid }));
  const valueAt = (key: string): ValueInput => values[key] ?? BLANK;
  const filled = columns.filter(({ key }) => valueAt(key).input !== '');
  const faulty = [...parts, ...filled].find(({ subject, key }) =>
    faultOf(valueAt(key), subject.syntax, checks),
  );

  const { send, sending } = useSend<NewRow, RowResult>('/tables/rows', (reply, row) => {
    const found = errorsOf(reply, row);
    setErrors(found);
    setEnded({ reply, placed: [...parts, ...columns].some(({ key }) => found[key]) });
    if (reply.kind !== 'rejected') noteWrite(agentId);
  });

  // In a long form, what went wrong may be out of view.
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const marked = body.current?.querySelector('[aria-invalid=true]');
    if (ended) (marked ?? body.current?.firstElementChild)?.scrollIntoView({ block: 'center' });
  }, [ended]);

  const newRow: NewRow = {
    agentId,
    checks,
    oid: layout.oid,
    lock: locking ? layout.lock?.oid : undefined,
    index: parts.map(({ key }) => valueAt(key)),
    cells: filled.map(({ key }) => ({ column: key, ...valueAt(key) })),
  };

  function renderField(
    { subject, key }: { subject: Subject; key: string },
    optional: boolean,
  ): ReactNode {
    const value = valueAt(key);
    const change = (next: ValueInput): void => {
      setValues({ ...values, [key]: next });
      setErrors({ ...errors, [key]: undefined });
    };
    const clear = (
      <button className="link" aria-label={`Clear ${subject.name}`} onClick={() => change(BLANK)}>
        Clear
      </button>
    );
    return (
      <ValueField
        key={key}
        subject={subject}
        value={value}
        checks={checks}
        label={subject.name}
        error={errors[key]}
        untouched={value.input === ''}
        unset={optional ? 'Left to the device' : undefined}
        action={optional && value.input !== '' && clear}
        onChange={change}
      />
    );
  }

  const close = (): void => void (sending || onClose());
  const done = isDone(ended?.reply);
  return (
    <Dialog wide title={`New row in ${layout.name} on ${agentName}`} onClose={close}>
      <div ref={body}>
        {ended && !sending && (
          <RowOutcome agentId={agentId} layout={layout} {...ended} verb="created" />
        )}
        {!done && (
          <>
            <Group title="Index">{parts.map((part) => renderField(part, false))}</Group>
            {columns.length > 0 && (
              <Group title="Columns" note="Only those that you fill in are sent.">
                {columns.map((column) => renderField(column, true))}
              </Group>
            )}
          </>
        )}
      </div>
      {done ? (
        <Footer key="done">
          <Button variant="primary" autoFocus onClick={onClose}>
            Done
          </Button>
        </Footer>
      ) : (
        <Footer
          options={
            <>
              <ChecksTick checked={checks} onChange={setChecks} />
              <LockTick lock={layout.lock} checked={locking} onChange={setLocking} />
            </>
          }
        >
          <CopyAs
            api={{ path: '/tables/rows', body: newRow }}
            toolCall={({ charset }) =>
              newRow.lock ? undefined : newRowCall(layout, newRow, charset)
            }
          />
          <Button onClick={close}>Cancel</Button>
          <SendButton
            busy={sending}
            disabledReason={faulty && `Give ${faulty.subject.name} a valid value.`}
            onSend={() => send(newRow)}
          >
            Create row
          </SendButton>
        </Footer>
      )}
    </Dialog>
  );
}

function Group(props: { title: string; note?: string; children: ReactNode }): ReactNode {
  return (
    <section className="mt-4 flex flex-col gap-3.5 border-t pt-3">
      <div className="flex items-baseline gap-2">
        <h3 className="font-semibold">{props.title}</h3>
        <p className="text-xs text-muted">{props.note}</p>
      </div>
      {props.children}
    </section>
  );
}
