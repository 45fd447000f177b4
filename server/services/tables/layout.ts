import type { TableColumn, TableLayout } from '@/lib/api/tables';
import { MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import { baseTableOf, readableColumns, rowStatusOf, tableOf } from '@/server/mib/tables';
import { deepestNamedNode, type Mib, type MibNode } from '@/server/mib/tree';
import { toSyntax } from '../library/definition';
import { lastChangeOf, lockOf } from './companions';

/** Gives nothing for an OID that no MIB describes, and refuses one that is plainly no table. */
export function findTable(mib: Mib, oid: Oid): MibNode | undefined {
  const table = tableOf(mib, oid);
  const node = deepestNamedNode(mib, oid);
  if (table || !node) return table;
  const isBranch = node.oid.length === oid.length && node.children.some(({ named }) => named);
  if (isBranch || node.kind === 'scalar' || node.kind === 'notification') {
    throw new MibdeckError('not-a-table', { name: node.name });
  }
  return undefined;
}

/** The last name on the way to an OID, and the arcs after it. */
export function nearestName(mib: Mib, oid: Oid): string {
  const node = deepestNamedNode(mib, oid);
  return node ? [node.name, ...oid.slice(node.oid.length)].join('.') : formatOid(oid);
}

/** Describes the tables of one set of MIBs. */
export class Layouts {
  /** Tables that share their rows, by the OID of the one that the others extend. */
  private readonly families = new Map<string, MibNode[]>();

  constructor(private readonly mib: Mib) {
    for (const root of mib.roots) this.gather(root);
  }

  describe(oid: Oid): TableLayout {
    const { mib } = this;
    const table = findTable(mib, oid);
    if (!table) {
      return {
        oid: formatOid(oid),
        name: nearestName(mib, oid),
        index: [],
        columns: [],
        joinable: [],
      };
    }
    const base = baseTableOf(mib, table);
    const others = [base, ...(this.families.get(base.dotted) ?? [])];
    const joinable = others.filter(({ dotted }) => dotted !== table.dotted);
    const lastChange = lastChangeOf(mib, table) ?? lastChangeOf(mib, base);
    const lock = lockOf(mib, table) ?? lockOf(mib, base);
    return {
      ...toNamed(table),
      module: table.module,
      index: (table.index ?? []).map(({ name, node, syntax, implied }) => ({
        name,
        oid: node?.dotted,
        syntax: syntax && toSyntax(syntax),
        description: node?.description,
        implied,
      })),
      columns: [table, ...joinable].flatMap((owner) =>
        readableColumns(owner).map((column) => toColumn(owner, column)),
      ),
      joinable: joinable.map(toNamed),
      rowStatus: rowStatusOf(table)?.dotted,
      lastChange: lastChange && toNamed(lastChange),
      lock: lock && toNamed(lock),
    };
  }

  private gather(node: MibNode): void {
    if (node.kind !== 'table') {
      for (const child of node.children) this.gather(child);
      return;
    }
    const { dotted } = baseTableOf(this.mib, node);
    if (dotted === node.dotted) return;
    this.families.set(dotted, [...(this.families.get(dotted) ?? []), node]);
  }
}

function toNamed({ dotted, name }: MibNode): { oid: string; name: string } {
  return { oid: dotted, name };
}

function toColumn(table: MibNode, column: MibNode): TableColumn {
  const { access, syntax, units, defaultValue, description } = column;
  return {
    ...toNamed(column),
    table: table.dotted,
    access,
    syntax: syntax && toSyntax(syntax),
    units,
    defaultValue,
    description,
  };
}
