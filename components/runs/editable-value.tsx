import { useQuery } from '@tanstack/react-query';
import { Pencil } from 'lucide-react';
import { useContext, useState, type ReactNode } from 'react';
import type { Row } from '@/lib/api/runs';
import { CellEditor } from '../changes/cell-editor';
import { PendingValue } from '../changes/pending-value';
import { subjectOf } from '../changes/queries';
import { useChangeSet } from '../changes/use-change-set';
import { useWriteReason } from '../changes/use-write-reason';
import { isWritable } from '../changes/writable';
import { lookupQuery } from '../mib/queries';
import { IconButton } from '../ui/button';
import { rowName } from './row-text';
import { EditingContext } from './use-editing';

/** A result's value, with its pending edit and the means to make one. */
export function EditableValue({ row, children }: { row: Row; children: ReactNode }): ReactNode {
  const { selected, editing, setEditing } = useContext(EditingContext);
  const staged = useChangeSet().pending.get(row.oid);
  const [hovered, setHovered] = useState(false);
  // Only the row at hand is looked up, so that scrolling a long walk asks for nothing.
  const atHand = hovered || selected === row.position || editing === row.position;
  const { data } = useQuery({ ...lookupQuery(row.nodeOid || row.oid), enabled: atHand });
  const subject = data && { ...subjectOf(data), name: rowName(row) };
  const barred = useWriteReason()(row.oid);
  const writable = subject !== undefined && isWritable(subject.access);

  if (subject && editing === row.position) {
    const done = (): void => {
      setHovered(false);
      setEditing(undefined);
    };
    return <CellEditor oid={row.oid} column={subject} current={row} onDone={done} />;
  }
  return (
    <div
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
      onDoubleClick={(event) => {
        if (!writable) return;
        event.stopPropagation();
        setEditing(row.position);
      }}
      className="flex h-full min-w-0 flex-1 items-center gap-2"
    >
      {staged ? <PendingValue input={staged.input} was={row.value} /> : children}
      {atHand && writable && (
        <IconButton
          icon={Pencil}
          label={`Edit ${rowName(row)}`}
          tooltip="Edit (F2)"
          disabledReason={barred}
          onClick={() => setEditing(row.position)}
          className="-mr-1.5 ml-auto size-6"
        />
      )}
    </div>
  );
}
