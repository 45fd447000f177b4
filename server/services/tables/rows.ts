import type { Cell, TableRow } from '@/lib/api/tables';
import { formatOid, type Oid } from '@/lib/oid';
import type { DisplayOptions } from '@/server/mib/display/charset';
import { describeIndexParts } from '@/server/mib/display/index-cells';
import { showValue } from '@/server/mib/display/shown';
import { hasConvention } from '@/server/mib/syntax';
import { deepestNamedNode, type IndexPart, type MibNode, nodeAt } from '@/server/mib/tree';
import type { QuirkSighting } from '@/server/snmp/observer';
import type { ConceptualRow } from '@/server/snmp/walk/columns';
import { holdsIfIndex, IF_TABLE, type InterfaceNames } from './interfaces';
import type { ReadPlan } from './plan';

interface Column {
  node: MibNode | undefined;
  isIfIndex: boolean;
  /** For an InetAddress: where its type is, among the cells or the index parts. Else -1. */
  typeCell: number;
  typePart: number;
}

/** Words the rows of one read. */
export class RowWriter {
  private readonly parts: readonly IndexPart[];
  private readonly ifIndexParts: boolean[];
  private readonly columns: Column[];
  /** The columns that are shown, and then those that are only needed to word them. */
  readonly fetched: Oid[];

  constructor(
    private readonly plan: ReadPlan,
    roots: readonly Oid[],
    private readonly display: DisplayOptions,
    private readonly note: (sighting: QuirkSighting) => void,
  ) {
    const { mib, table } = plan;
    const isIfIndex = (node: MibNode | undefined): boolean =>
      table?.dotted !== IF_TABLE && holdsIfIndex(mib, node);
    const nodes = roots.map((root) => nodeAt(mib, root));
    this.parts = table?.index ?? [];
    this.ifIndexParts = this.parts.map(({ node }) => isIfIndex(node));
    const present = new Set(
      [...nodes, ...this.parts.map(({ node }) => node)].map((node) => node?.dotted),
    );
    const types = nodes.flatMap((node) => (node && addressTypeOf(node)) ?? []);
    const hiddenTypes = new Set(types.filter(({ dotted }) => !present.has(dotted)));
    const fetchedNodes = [...nodes, ...hiddenTypes];
    this.fetched = [...roots, ...[...hiddenTypes].map(({ oid }) => oid)];
    this.columns = nodes.map((node) => {
      const type = node && addressTypeOf(node)?.dotted;
      return {
        node,
        isIfIndex: isIfIndex(node),
        typeCell: type ? fetchedNodes.findIndex((each) => each?.dotted === type) : -1,
        typePart: type ? this.parts.findIndex((part) => part.node?.dotted === type) : -1,
      };
    });
  }

  get needsInterfaces(): boolean {
    return this.ifIndexParts.includes(true) || this.columns.some(({ isIfIndex }) => isIfIndex);
  }

  write({ index: arcs, cells }: ConceptualRow, names: InterfaceNames): TableRow {
    const { mib } = this.plan;
    const described =
      this.parts.length > 0 ? describeIndexParts(mib, this.parts, arcs, this.display) : undefined;
    const index = (described?.cells ?? []).map((cell, at) =>
      this.ifIndexParts[at] ? this.withInterface(cell, names) : cell,
    );
    const row: TableRow = {
      instance: formatOid(arcs),
      index,
      cells: this.columns.map(({ node, isIfIndex, typeCell, typePart }, at) => {
        const varbind = cells[at];
        if (!varbind) return null;
        const type = cells[typeCell]?.value;
        const typeText = type?.type === 'Integer' ? type.value : index[typePart]?.raw;
        const addressType = typeText === undefined ? undefined : Number(typeText);
        const cell = showValue(mib, varbind, node, { ...this.display, addressType });
        if (cell.quirks?.includes('wrong-type')) {
          this.note({ code: 'wrong-type', oid: varbind.oid, detail: `Sent ${cell.type}` });
        }
        return isIfIndex ? this.withInterface(cell, names) : cell;
      }),
    };
    if (described?.loose) {
      row.quirks = ['loose-index'];
      this.note({ code: 'loose-index', oid: cells.find((cell) => cell !== undefined)?.oid });
    }
    return row;
  }

  private withInterface(cell: Cell, names: InterfaceNames): Cell {
    const { mib } = this.plan;
    const name = names.get(cell.raw);
    if (!name) return cell;
    const node = deepestNamedNode(mib, name.oid);
    const column = node?.kind === 'column' ? node : undefined;
    return { ...cell, interface: showValue(mib, name, column, this.display).value };
  }
}

/** RFC 4001 has the type come before the address, in its own row or else in the index. */
function addressTypeOf(column: MibNode): MibNode | undefined {
  if (!hasConvention(column.syntax, 'InetAddress')) return undefined;
  const before = column.parent?.children.filter(({ arc }) => arc < column.arc) ?? [];
  const index = column.index?.map(({ node }) => node) ?? [];
  return [...index, ...before].findLast((node) => hasConvention(node?.syntax, 'InetAddressType'));
}
