import type { NodeKind } from '@/lib/mib';
import type { NameList } from '../name-map';
import { atOnce, mapInSteps, type Steps } from '../resolve/steps';
import type { Mib, MibModule, MibNode } from '../tree';
import { type Numbering, numberNodes } from './numbering';

/** The nodes that some names stand for. Each name is its node's label, but for the aliases. */
interface NameTable {
  nodes: Uint32Array;
  /** By position in `nodes`. */
  aliases: Map<number, string>;
}

/** Where one list of names lies in the table. */
export type NameRange = readonly [start: number, end: number];

/** A tree's shape and names in a few columns, which load far faster than as many objects. */
export interface TreeIndex {
  /** All run together. Node `n` has those from `labelStarts[n]` to `labelStarts[n + 1]`, or none. */
  labels: string;
  labelStarts: Uint32Array;
  arcs: Uint32Array;
  /** Its first entry is also the count of the top nodes. It has one more at the end. */
  firstChildren: Uint32Array;
  /** These three are -1 for none. */
  parents: Int32Array;
  owners: Int32Array;
  introducers: Int32Array;
  /** Positions in `kindNames`. */
  kinds: Uint8Array;
  kindNames: NodeKind[];
  /** The whole tree's list, then each module's. */
  nameTable: NameTable;
  names: NameRange;
  /** In the order of loading. */
  modules: (Omit<MibModule, 'symbols'> & { symbols: NameRange })[];
}

export function labelAt({ labels, labelStarts }: TreeIndex, node: number): string {
  return labels.slice(labelStarts[node], labelStarts[node + 1]);
}

export function indexTree(mib: Mib): TreeIndex {
  return atOnce(indexInSteps(mib, numberNodes(mib.roots)));
}

export function* indexInSteps(mib: Mib, numbering: Numbering<MibNode>): Steps<TreeIndex> {
  yield;
  const columns = toColumns(mib, numbering.nodes);
  yield;
  const modules = [...mib.modules.values()];
  const size = modules.reduce((sum, { symbols }) => sum + symbols.size, mib.names.list.length);
  const writer = new NameTableWriter(size, numbering);
  const names = writer.add(mib.names.list);
  const indexed = yield* mapInSteps(modules, ({ symbols, ...module }) => ({
    ...module,
    symbols: writer.add(symbols.list),
  }));
  return { ...columns, nameTable: writer.table, names, modules: indexed };
}

type Columns = Omit<TreeIndex, 'nameTable' | 'names' | 'modules'>;

function toColumns(mib: Mib, nodes: readonly MibNode[]): Columns {
  const moduleNumbers = new Map<string | undefined, number>();
  for (const name of mib.modules.keys()) moduleNumbers.set(name, moduleNumbers.size);

  const { length } = nodes;
  const labels = new Array<string>(length);
  const kindNames: NodeKind[] = [];
  const columns = {
    labelStarts: new Uint32Array(length + 1),
    arcs: new Uint32Array(length),
    firstChildren: new Uint32Array(length + 1).fill(mib.roots.length),
    parents: new Int32Array(length).fill(-1),
    owners: new Int32Array(length),
    introducers: new Int32Array(length),
    kinds: new Uint8Array(length),
  };
  nodes.forEach((node, at) => {
    const first = columns.firstChildren[at]!;
    const end = first + node.children.length;
    columns.firstChildren[at + 1] = end;
    if (end > first) columns.parents.fill(at, first, end);
    if (!kindNames.includes(node.kind)) kindNames.push(node.kind);
    columns.kinds[at] = kindNames.indexOf(node.kind);
    columns.arcs[at] = node.arc;
    columns.owners[at] = moduleNumbers.get(node.module) ?? -1;
    columns.introducers[at] = moduleNumbers.get(node.introducedBy) ?? -1;
    const label = node.named ? node.name : '';
    labels[at] = label;
    columns.labelStarts[at + 1] = columns.labelStarts[at]! + label.length;
  });
  return { ...columns, labels: labels.join(''), kindNames };
}

class NameTableWriter {
  readonly table: NameTable;
  private end = 0;

  constructor(
    size: number,
    private readonly numbering: Numbering<MibNode>,
  ) {
    this.table = { nodes: new Uint32Array(size), aliases: new Map() };
  }

  add(list: NameList<MibNode>): NameRange {
    const { nodes, aliases } = this.table;
    const start = this.end;
    for (let at = 0; at < list.length; at++) {
      const node = list.nodeAt(at);
      if (list.nameAt(at) !== node.name) aliases.set(start + at, list.nameAt(at));
      nodes[start + at] = this.numbering.numberOf(node);
    }
    this.end += list.length;
    return [start, this.end];
  }
}
