import { useState, type ReactNode } from 'react';
import type { TableColumn, TableLayout, TableRow } from '@/lib/api/tables';
import type { ShownValue, ValueInput } from '@/lib/api/values';
import { LIMITS } from '@/lib/limits';
import { useRoleReason } from '../../account/queries';
import { problemOf } from '../../api/request';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { ErrorPanel } from '../../ui/error-panel';
import { BLANK, isSameInput, valueOf } from '../edit';
import { ValueField } from '../field/value-field';
import { ChecksTick, FIX_FIRST, Footer, Reading } from '../form-parts';
import { editableOf, faultOf } from '../input';
import { useAgentName, useCurrentValues } from '../queries';
import { Shown } from '../shown';
import { useChangeSet } from '../use-change-set';
import { isWritable } from '../writable';
import { rowLabel } from './row-outcome';

interface RowFormProps {
  agentId: string;
  layout: TableLayout;
  /** In the order of the row's cells. */
  columns: readonly TableColumn[];
  row: TableRow;
  onClose: () => void;
}

/** The columns come after the dialog has opened, by when the focus is on a button beneath them. */
const takeFocus = (columns: HTMLElement | null): void => columns?.focus({ preventScroll: true });

/** One row of a table as a form. */
export function RowForm({ agentId, layout, columns, row, onClose }: RowFormProps): ReactNode {
  const agentName = useAgentName(agentId);
  const { pending, stage, drop, review } = useChangeSet(agentId);
  const oidOf = (column: TableColumn): string => `${column.oid}.${row.instance}`;
  const cannotSet = useRoleReason('operator');
  const writable = cannotSet ? [] : columns.filter(({ access }) => isWritable(access));
  const read = useCurrentValues(agentId, writable.map(oidOf).slice(0, LIMITS.oidsPerRequest));
  const [typed, setTyped] = useState<Partial<Record<string, ValueInput>>>({});
  const [checks, setChecks] = useState(!writable.some((one) => pending.get(oidOf(one))?.unchecked));

  const fields = columns.map((column, place) => {
    const oid = oidOf(column);
    const cell = row.cells[place];
    const loaded = read.data?.values.find((one) => one.oid === oid)?.editable;
    const held = loaded ?? editableOf(cell, column.syntax) ?? BLANK;
    const staged = pending.get(oid);
    const value = typed[oid] ?? (staged ? valueOf(staged) : held);
    return { column, oid, cell, value, changed: !isSameInput(value, held) };
  });
  const touched = fields.filter(({ oid }) => typed[oid]);
  const faulty = touched.some(
    (one) => one.changed && faultOf(one.value, one.column.syntax, checks),
  );
  const idle = touched.length === 0 ? 'Change a value first.' : undefined;
  const disabledReason = faulty ? FIX_FIRST : idle;

  function add(): void {
    for (const { oid, value, changed } of touched) {
      if (changed) stage({ oid, ...value, unchecked: !checks });
      else drop(oid);
    }
    onClose();
  }

  function addAndReview(): void {
    add();
    review();
  }

  return (
    <Dialog
      wide
      title={`Row ${rowLabel(row)} of ${layout.name}`}
      description={`On ${agentName}`}
      onClose={onClose}
    >
      {read.error && <ErrorPanel problem={problemOf(read.error)} className="mt-4" />}
      {read.isPending ? (
        <Reading from={agentName} />
      ) : (
        <div
          ref={takeFocus}
          tabIndex={0}
          role="group"
          aria-label="Columns"
          className="mt-4 flex flex-col divide-y outline-none"
        >
          {layout.index.map(({ name }, place) => (
            <FixedCell key={name} name={name} value={row.index[place]} />
          ))}
          {fields.map(({ column, oid, cell, value, changed }) =>
            writable.includes(column) ? (
              <div key={oid} className="py-3">
                <ValueField
                  value={value}
                  checks={checks}
                  label={column.name}
                  subject={column}
                  untouched={!changed}
                  action={changed && <span className="text-accent-ink">Changed</span>}
                  onChange={(next) => setTyped({ ...typed, [oid]: next })}
                />
              </div>
            ) : (
              !layout.index.some((part) => part.oid === column.oid) && (
                <FixedCell key={oid} name={column.name} value={cell} units={column.units} />
              )
            ),
          )}
        </div>
      )}
      <Footer options={writable.length > 0 && <ChecksTick checked={checks} onChange={setChecks} />}>
        <Button variant={writable.length > 0 ? 'ghost' : 'secondary'} onClick={onClose}>
          Close
        </Button>
        {cannotSet && columns.some(({ access }) => isWritable(access)) && (
          <Button disabledReason={cannotSet}>Add to changes</Button>
        )}
        {writable.length > 0 && (
          <>
            <Button disabledReason={disabledReason} onClick={add}>
              Add to changes
            </Button>
            <Button variant="primary" disabledReason={disabledReason} onClick={addAndReview}>
              Review
            </Button>
          </>
        )}
      </Footer>
    </Dialog>
  );
}

interface FixedCellProps {
  name: string;
  value: ShownValue | null | undefined;
  units?: string;
}

function FixedCell({ name, value, units }: FixedCellProps): ReactNode {
  return (
    <div className="grid grid-cols-[2fr_3fr] items-baseline gap-3 py-1.5 text-xs">
      <span className="font-medium wrap-anywhere text-soft">{name}</span>
      <span title={units}>
        <Shown value={value} missing="no value" />
      </span>
    </div>
  );
}
