import type { NodeKind } from '@/lib/mib';
import type { Oid } from '@/lib/oid';
import type { Diagnostic } from './diagnostics';
import type { NameMap } from './name-map';
import type { Syntax } from './syntax';

export const ENTERPRISES: Oid = [1, 3, 6, 1, 4, 1];

/** A set of compiled modules, merged into one tree. It never changes once loaded. */
export interface Mib {
  /** The top nodes in order: ccitt, iso and joint-iso-ccitt. */
  readonly roots: readonly MibNode[];
  readonly modules: ReadonlyMap<string, MibModule>;
  /** Every name of every module. Where modules share one, the preferred module's. */
  readonly names: NameMap<MibNode>;
  readonly diagnostics: readonly Diagnostic[];
}

export interface MibModule {
  readonly name: string;
  readonly file: string;
  readonly smi: 1 | 2;
  /** YYYYMMDDHHMM. */
  readonly lastUpdated: string | undefined;
  /** The names that it defines. Another module's definition may have won the node. */
  readonly symbols: NameMap<MibNode>;
}

export interface MibNode {
  readonly oid: Oid;
  /** The OID as text, without a leading dot. */
  readonly dotted: string;
  readonly arc: number;
  /** The arc as text, for a node that nothing names. */
  readonly name: string;
  readonly named: boolean;
  /** Absent for the top nodes and those that nothing names. */
  readonly module: string | undefined;
  /** The first module with an OID at or through this node. */
  readonly introducedBy: string | undefined;
  readonly kind: NodeKind;
  readonly parent: MibNode | undefined;
  /** Ordered by arc. */
  readonly children: readonly MibNode[];
  readonly access: string | undefined;
  readonly status: string | undefined;
  /** For a scalar or a column. */
  readonly syntax: Syntax | undefined;
  readonly units: string | undefined;
  /** The DEFVAL, as the MIB writes it. */
  readonly defaultValue: string | undefined;
  /** Read from the source on each use, with the file's indentation removed. */
  readonly description: string | undefined;
  readonly reference: string | undefined;
  /** For a table, row or column: the index of its row, with AUGMENTS followed. */
  readonly index: readonly IndexPart[] | undefined;
  /** For a row: the row that it augments. */
  readonly augments: Reference | undefined;
  /** For a notification or a group. */
  readonly objects: readonly Reference[] | undefined;
}

/** A name that a definition mentions. It has no node when its module is missing. */
export interface Reference {
  readonly name: string;
  readonly node: MibNode | undefined;
}

export interface IndexPart extends Reference {
  readonly implied: boolean;
  /** The object's syntax, or the bare type that an SMIv1 INDEX may give (RFC 1212 §4.1.6). */
  readonly syntax: Syntax | undefined;
}

/** Where `arc` is, or belongs, among ordered siblings. */
export function positionOf(siblings: readonly MibNode[], arc: number): number {
  let low = 0;
  let high = siblings.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (siblings[middle]!.arc < arc) low = middle + 1;
    else high = middle;
  }
  return low;
}

function findArc(siblings: readonly MibNode[], arc: number): MibNode | undefined {
  const node = siblings[positionOf(siblings, arc)];
  return node?.arc === arc ? node : undefined;
}

/** The last node on the way to `oid`, named or not. */
export function deepestNode(mib: Mib, oid: Oid): MibNode | undefined {
  let deepest: MibNode | undefined;
  for (const arc of oid) {
    const next = findArc(deepest ? deepest.children : mib.roots, arc);
    if (!next) break;
    deepest = next;
  }
  return deepest;
}

export function deepestNamedNode(mib: Mib, oid: Oid): MibNode | undefined {
  let node = deepestNode(mib, oid);
  while (node && !node.named) node = node.parent;
  return node;
}

/** A node's ancestors, from the top down. */
export function ancestorsOf(node: MibNode): MibNode[] {
  const ancestors: MibNode[] = [];
  for (let above = node.parent; above; above = above.parent) ancestors.push(above);
  return ancestors.reverse();
}

/** The node with just this OID, named or not. */
export function exactNode(mib: Mib, oid: Oid): MibNode | undefined {
  const node = deepestNode(mib, oid);
  return node?.oid.length === oid.length ? node : undefined;
}

/** The named node with just this OID. */
export function nodeAt(mib: Mib, oid: Oid): MibNode | undefined {
  const node = exactNode(mib, oid);
  return node?.named ? node : undefined;
}
