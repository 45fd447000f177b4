import type { ErrorStatus } from '@/lib/error-status';
import { LIMITS } from '@/lib/limits';
import { formatOid, type Oid } from '@/lib/oid';
import { isException, type Value, type Varbind } from '@/lib/value';
import { ROW_STATUS } from '@/lib/values/row-status';
import { decodeIndex } from '@/server/mib/indexes';
import { hasConvention } from '@/server/mib/syntax';
import { deepestNode, type Mib, type MibNode } from '@/server/mib/tree';
import type { Objects } from '../objects';
import type { Refusal, Write, Writer } from '../context/transaction';
import { overlaid, REMOVED, type Changes } from './overlay';
import { refusalOf } from './write-rules';

const isRowStatus = (node: MibNode): boolean => hasConvention(node.syntax, 'RowStatus');
const isCreation = (value: Value): boolean =>
  value.type === 'Integer' &&
  (value.value === ROW_STATUS.createAndGo || value.value === ROW_STATUS.createAndWait);

/** A recording that takes SETs, as far as the MIBs say a device would. They last in memory. */
export function rehearsedObjects(recorded: Objects, mib: Mib): Objects {
  let changes: Changes = new Map();
  let current = recorded;

  function adopt(next: Changes): undefined {
    changes = next;
    current = overlaid(recorded, next);
  }

  const writer: Writer = (writes) => {
    const before = changes;
    const after = new Map(before);
    return {
      test(): Refusal | undefined {
        const removals: Varbind[] = [];
        for (const write of writes) {
          const effects = effectsOf(write, writes, current, mib);
          if (typeof effects === 'string') return { status: effects, index: write.index };
          for (const effect of effects) {
            if (effect.value === REMOVED) removals.push(effect);
            else after.set(formatOid(effect.oid), effect);
          }
        }
        for (const removal of removals) {
          if (isException(recorded.get(removal.oid))) after.delete(formatOid(removal.oid));
          else after.set(formatOid(removal.oid), removal);
        }
        return isTooMuch(after) ? { status: 'resourceUnavailable', index: 1 } : undefined;
      },
      commit: () => adopt(after),
      undo: () => adopt(before),
    };
  };

  return {
    get: (oid) => current.get(oid),
    after: (oid) => current.after(oid),
    writerOf: () => writer,
  };
}

/** What one write of a SET changes, or why it is refused. */
function effectsOf(
  { oid, value }: Write,
  writes: readonly Write[],
  objects: Objects,
  mib: Mib,
): Varbind[] | ErrorStatus {
  const node = deepestNode(mib, oid);
  const present = objects.get(oid);
  const refusal = refusalOf(value, node, present);
  if (refusal) return refusal;
  const plain = [{ oid, value: detached(value) }];

  const columns = node?.kind === 'column' ? (node.parent?.children ?? []) : [];
  const statusColumn = columns.find(isRowStatus);
  if (!node || !statusColumn) return isException(present) ? 'noCreation' : plain;

  const index = oid.slice(node.oid.length);
  const cell = (column: MibNode): Oid => [...column.oid, ...index];
  const exists = columns.some((column) => !isException(objects.get(cell(column))));
  if (node === statusColumn && value.type === 'Integer' && value.value === ROW_STATUS.notReady) {
    return 'wrongValue';
  }
  if (!exists && decodeIndex(node.index ?? [], index)?.loose !== false) return 'noCreation';
  if (node !== statusColumn || value.type !== 'Integer') {
    const status = formatOid(cell(statusColumn));
    const isCreated = writes.some(
      (each) => formatOid(each.oid) === status && isCreation(each.value),
    );
    return exists || isCreated ? plain : 'inconsistentName';
  }

  // RFC 2579's RowStatus. No MIB says formally which columns a row needs, so it is always ready.
  if (value.value === ROW_STATUS.destroy) {
    return columns.map((column) => ({ oid: cell(column), value: REMOVED }));
  }
  if (isCreation(value) === exists) return 'inconsistentValue';
  if (exists) return plain;
  const state =
    value.value === ROW_STATUS.createAndGo ? ROW_STATUS.active : ROW_STATUS.notInService;
  return [{ oid, value: { type: 'Integer', value: state } }];
}

function isTooMuch(changes: Changes): boolean {
  let bytes = 0;
  for (const { oid, value } of changes.values()) {
    bytes += 8 * oid.length;
    if ('value' in value && typeof value.value === 'object') bytes += value.value.length;
  }
  return changes.size > LIMITS.simulatedValues || bytes > LIMITS.simulatedBytes;
}

/** Octets are a view of the whole request, which a kept value must not hold on to. */
function detached(value: Value): Value {
  const hasOctets =
    value.type === 'OctetString' || value.type === 'IpAddress' || value.type === 'Opaque';
  return hasOctets ? { ...value, value: Uint8Array.from(value.value) } : value;
}
