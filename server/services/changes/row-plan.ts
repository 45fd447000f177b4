import type { NewRow, OldRow } from '@/lib/api/changes';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { MAX_ARC, type Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { encodeIndex } from '@/server/mib/indexes';
import { rowStatusOf, tableOf } from '@/server/mib/tables';
import { deepestNode, type Mib, type MibNode } from '@/server/mib/tree';
import type { Edit } from './evidence';
import {
  checkWritable,
  type Dialect,
  Faults,
  planLock,
  readInput,
  refuse,
  resolveExact,
} from './plan';

export interface RowPlan {
  /** The RowStatus column. */
  status: MibNode;
  instance: Oid;
  cells: Edit[];
  lock: Oid | undefined;
}

export function planNewRow(dialect: Dialect, row: NewRow): RowPlan {
  const { mib } = dialect;
  const status = statusColumn(mib, row.oid);
  const parts = status.index ?? [];
  const faults = new Faults();
  faults.at('index', () => {
    if (parts.length === 0) refuse('The MIB gives no index for this table.');
    if (row.index.length !== parts.length) {
      refuse(`Give one value for each of: ${parts.map(({ name }) => name).join(', ')}.`);
    }
  });
  faults.raise();

  const instance = readIndex(dialect, status, row, faults);
  const seen = new Set<MibNode>();
  const cells = row.cells.flatMap((cell, at) => {
    const read = (): Edit => {
      const node = columnBeside(mib, status, cell.column);
      if (seen.has(node)) refuse(`${node.name} is given twice.`);
      seen.add(node);
      if (row.checks) checkWritable(node);
      const value = readInput(dialect, cell, node.syntax, row.checks);
      return { oid: [...node.oid, ...instance], value, node };
    };
    return faults.at(`cells.${at}.input`, read) ?? [];
  });
  const lock = faults.at('lock', () => planLock(mib, row.lock, cells, row.checks));
  faults.raise();
  return { status, instance, cells, lock };
}

export function planOldRow(mib: Mib, row: OldRow): RowPlan {
  const status = statusColumn(mib, row.oid);
  const faults = new Faults();
  const arcs = row.instance.replace(/^\./, '').split('.');
  const instance = arcs.map(Number);
  faults.at('instance', () => {
    if (!arcs.every((arc) => /^\d+$/.test(arc) && Number(arc) <= MAX_ARC)) {
      refuse(`Give the row's index as numbers up to ${MAX_ARC}, parted by dots.`);
    }
    checkLength(status, instance);
  });
  const lock = faults.at('lock', () => planLock(mib, row.lock, [], true));
  faults.raise();
  return { status, instance, cells: [], lock };
}

function statusColumn(mib: Mib, text: string): MibNode {
  const table = tableOf(mib, resolveExact(mib, text));
  const status = table && rowStatusOf(table);
  if (!status) throw new MibdeckError('no-row-status', { name: table?.name ?? text });
  return status;
}

function readIndex(dialect: Dialect, status: MibNode, row: NewRow, faults: Faults): Oid {
  const parts = status.index!;
  const values = parts.flatMap((part, at) => {
    const read = (): Value => readInput(dialect, row.index[at]!, part.syntax, row.checks);
    return faults.at(`index.${at}.input`, read) ?? [];
  });
  if (values.length < parts.length) return [];
  // A part may depend on those before it, as an address does on its type.
  let instance: Oid | undefined = [];
  for (let count = 1; instance && count <= parts.length; count++) {
    instance = faults.at(`index.${count - 1}.input`, () => {
      const arcs = encodeIndex(parts.slice(0, count), values.slice(0, count));
      checkLength(status, arcs);
      return arcs;
    });
  }
  return instance ?? [];
}

function checkLength(status: MibNode, instance: Oid): void {
  const arcs = status.oid.length + instance.length;
  if (instance.length === 0) refuse('The index cannot be empty.');
  if (arcs > LIMITS.typedArcs) {
    refuse(
      `The index is too long: it makes an OID of ${arcs} numbers, and SNMP allows ${LIMITS.typedArcs}.`,
    );
  }
}

/** A column of the same row, or of one that is joined to it by AUGMENTS. */
function columnBeside(mib: Mib, status: MibNode, text: string): MibNode {
  const oid = resolveExact(mib, text);
  const node = deepestNode(mib, oid);
  const baseOf = ({ parent }: MibNode): string | undefined =>
    (parent?.augments?.node ?? parent)?.dotted;
  const isColumn = node?.kind === 'column' && node.oid.length === oid.length;
  if (!isColumn || baseOf(node) !== baseOf(status)) {
    refuse(`${text} is not a column of this table.`);
  }
  if (node.dotted === status.dotted) refuse(`Leave ${node.name} out: creating the row sets it.`);
  return node;
}
