import type { ErrorStatus } from '@/lib/error-status';
import { formatOid, type Oid } from '@/lib/oid';
import { ROW_STATUS } from '@/lib/values/row-status';
import type { Refusal, Write, Writer } from '../context/transaction';
import { nextStatus, ROW_STATUS_SYNTAX, statusOf } from './row-status';
import { checkSyntax, numberOf } from './syntax';
import type { Column, TableDefinition } from './table-definition';

/** What a SET does to one row. It is new without `row`, and destroyed without `draft`. */
interface Change<Row> {
  row?: Row;
  before?: Row;
  draft?: Row;
  /** The varbind to blame for a fault of the whole row. */
  index: number;
}

/** Tests a SET on copies of the rows, so that its varbinds count as if set at once. */
export function tableWriter<Row extends object>(
  definition: TableDefinition<Row>,
  rowAt: (index: Oid) => Row | undefined,
): Writer {
  const { entry, columns, rowStatus } = definition;
  const isStatus = ({ oid }: Write): boolean => oid[entry.length] === rowStatus?.column;
  const columnOf = ({ oid }: Write): Column<Row> | undefined => columns[oid[entry.length]!];
  const indexOf = ({ oid }: Write): Oid => oid.slice(entry.length + 1);

  function faultOf(write: Write): ErrorStatus | undefined {
    const syntax = isStatus(write) ? ROW_STATUS_SYNTAX : columnOf(write)?.syntax;
    return syntax && checkSyntax(syntax, write.value);
  }

  /** RFC 3416 §4.2.5 from step 3, for the writes to one row. */
  function plan(writes: Write[]): Change<Row> | Refusal {
    const first = writes[0]!;
    const row = rowAt(indexOf(first));
    const draft = row ? { ...row } : rowStatus?.create(indexOf(first));
    for (const write of writes) {
      const status = faultOf(write) ?? (draft ? undefined : 'noCreation');
      if (status) return { status, index: write.index };
      if (draft && !isStatus(write)) columnOf(write)?.write?.(draft, write.value);
    }
    const statusWrite = writes.findLast(isStatus);
    const asked = statusWrite && numberOf(statusWrite.value);
    const { index } = statusWrite ?? first;
    if (asked === ROW_STATUS.destroy) {
      const isKept = row && rowStatus?.isRemovable?.(row) === false;
      return isKept ? { status: 'inconsistentValue', index } : { row, index };
    }
    if (!draft || (!row && !statusWrite)) return { status: 'inconsistentName', index };
    if (rowStatus) {
      const status = nextStatus(row && statusOf(row), asked, rowStatus.isReady?.(draft) ?? true);
      if (!status) return { status: 'inconsistentValue', index };
      Object.assign(draft, { status });
    }
    const status = definition.check?.(draft, row);
    return status ? { status, index } : { row, before: row && { ...row }, draft, index };
  }

  function overflow(changes: Change<Row>[]): Refusal | undefined {
    const removed = changes.filter(({ row, draft }) => row && !draft).length;
    const free = (rowStatus?.maxRows ?? Infinity) - [...definition.rows()].length + removed;
    const excess = changes.filter(({ row, draft }) => draft && !row)[Math.max(0, free)];
    return excess && { status: 'resourceUnavailable', index: excess.index };
  }

  return (writes) => {
    const changes: Change<Row>[] = [];
    const undoers: (() => void)[] = [];
    return {
      test() {
        const byRow = new Map<string, Write[]>();
        for (const write of writes) {
          const key = formatOid(indexOf(write));
          if (byRow.has(key)) byRow.get(key)!.push(write);
          else byRow.set(key, [write]);
        }
        const refusals: Refusal[] = [];
        for (const result of [...byRow.values()].map(plan)) {
          if ('status' in result) refusals.push(result);
          else changes.push(result);
        }
        return refusals.sort((a, b) => a.index - b.index)[0] ?? overflow(changes);
      },
      commit() {
        for (const { row, before, draft } of changes) {
          if (row && before && draft) {
            undoers.push(assignChanges(row, before, draft));
          } else if (draft) {
            rowStatus?.add(draft);
            undoers.push(() => rowStatus?.remove(draft));
          } else if (row) {
            rowStatus?.remove(row);
            undoers.push(() => rowStatus?.add(row));
          }
        }
        return undefined;
      },
      undo: () => void undoers.reverse().forEach((undo) => undo()),
      cleanup(outcome) {
        if (outcome !== 'kept') return;
        for (const { row, before, draft } of changes) {
          if (draft) definition.onChange?.(row ?? draft, before);
        }
      },
    };
  };
}

/** Only the fields that changed, since another table may be writing others of the same row. */
function assignChanges<Row extends object>(row: Row, before: Row, draft: Row): () => void {
  const keys = (Object.keys(draft) as (keyof Row)[]).filter((key) => draft[key] !== before[key]);
  const take = (from: Row): void => keys.forEach((key) => (row[key] = from[key]));
  take(draft);
  return () => take(before);
}
