import type { NodeKind } from '@/lib/mib';
import type { Mib, MibModule, MibNode } from '../tree';

/** Names, one a line, and the number of each one's node. */
export interface NameTable {
  names: string;
  nodes: Uint32Array;
}

/**
 * A tree's shape and names in a few columns, which load far faster than as many objects. Nodes
 * are numbered level by level, so that the children of each lie together.
 */
export interface TreeIndex {
  /** One a line; empty for a node that nothing names. */
  labels: string;
  arcs: Uint32Array;
  /** Its entry for the first node is the count of the top nodes. It has one more at the end. */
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

export function indexTree(mib: Mib): TreeIndex {
  const nodes = [...mib.roots];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  const numbers = new Map<MibNode | undefined, number>();
  nodes.forEach((node, at) => numbers.set(node, at));
  const moduleNumbers = new Map<string | undefined, number>();
  for (const name of mib.modules.keys()) moduleNumbers.set(name, moduleNumbers.size);
  const kindNames = [...new Set(nodes.map(({ kind }) => kind))];
  const tabulate = (names: ReadonlyMap<string, MibNode>): NameTable => ({
    names: [...names.keys()].join('\n'),
    nodes: new Uint32Array([...names.values()].map((node) => numbers.get(node)!)),
  });

  const firstChildren = new Uint32Array(nodes.length + 1).fill(mib.roots.length);
  nodes.forEach(({ children }, at) => {
    firstChildren[at + 1] = firstChildren[at]! + children.length;
  });
  return {
    labels: nodes.map(({ named, name }) => (named ? name : '')).join('\n'),
    arcs: new Uint32Array(nodes.map(({ arc }) => arc)),
    firstChildren,
    parents: new Int32Array(nodes.map(({ parent }) => numbers.get(parent) ?? -1)),
    owners: new Int32Array(nodes.map(({ module }) => moduleNumbers.get(module) ?? -1)),
    introducers: new Int32Array(nodes.map((node) => moduleNumbers.get(node.introducedBy) ?? -1)),
    kinds: new Uint8Array(nodes.map(({ kind }) => kindNames.indexOf(kind))),
    kindNames,
    names: tabulate(mib.names),
    modules: [...mib.modules.values()].map(({ name, file, smi, lastUpdated, symbols }) => ({
      name,
      file,
      smi,
      lastUpdated,
      symbols: tabulate(symbols),
    })),
  };
}
