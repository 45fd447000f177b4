import type { NodeKind } from '@/lib/mib';
import { atOnce, mapInSteps, type Steps } from '../resolve/steps';
import type { Mib, MibModule, MibNode } from '../tree';
import { type Numbering, numberNodes } from './numbering';

/** The nodes that some names stand for. Each name is its node's label, but for the aliases. */
export interface NameTable {
  nodes: Uint32Array;
  /** By position in `nodes`. */
  aliases: Map<number, string>;
}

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
  names: NameTable;
  /** In the order of loading. */
  modules: (Omit<MibModule, 'symbols'> & { symbols: NameTable })[];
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
  const names = tabulate(mib.names, numbering);
  const modules = yield* mapInSteps([...mib.modules.values()], ({ symbols, ...module }) => ({
    ...module,
    symbols: tabulate(symbols, numbering),
  }));
  return { ...columns, names, modules };
}

function toColumns(mib: Mib, nodes: readonly MibNode[]): Omit<TreeIndex, 'names' | 'modules'> {
  const moduleNumbers = new Map<string | undefined, number>();
  for (const name of mib.modules.keys()) moduleNumbers.set(name, moduleNumbers.size);

  const { length } = nodes;
  const labels: string[] = [];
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
    labels.push(label);
    columns.labelStarts[at + 1] = columns.labelStarts[at]! + label.length;
  });
  return { ...columns, labels: labels.join(''), kindNames };
}

function tabulate(names: Mib['names'], { numberOf }: Numbering<MibNode>): NameTable {
  const table: NameTable = { nodes: new Uint32Array(names.size), aliases: new Map() };
  let at = 0;
  names.forEach((node, name) => {
    if (name !== node.name) table.aliases.set(at, name);
    table.nodes[at++] = numberOf(node);
  });
  return table;
}
