import { formatOid, isWithin, type Oid } from '@/lib/oid';
import { deepestNode, ENTERPRISES, nodeAt, type Mib, type MibNode } from '../tree';

/** Only a device that makes up OIDs has more. */
const MOST_GROUPS = 1000;

export interface UnnamedSubtree {
  oid: Oid;
  enterprise?: number;
  name?: string;
  count: number;
  example: Oid;
}

/** Counts a device's OIDs by the nodes that they fall under, and groups those that no MIB describes. */
export class Census {
  private readonly own = new Map<MibNode, number>();
  private totals: Map<MibNode, number> | undefined;
  private readonly groups = new Map<string, UnnamedSubtree>();
  private lastGroup: UnnamedSubtree | undefined;

  constructor(readonly mib: Mib) {}

  add(oid: Oid): void {
    const node = deepestNode(this.mib, oid);
    if (node) this.own.set(node, (this.own.get(node) ?? 0) + 1);
    this.totals = undefined;
    if (isObject(node) || isObject(node?.parent)) return;

    if (!this.lastGroup || !isWithin(oid, this.lastGroup.oid)) {
      this.lastGroup = this.groupOf(oid, node);
    }
    if (this.lastGroup) this.lastGroup.count++;
  }

  /** How many OIDs lie at or beneath a node. */
  countOf(node: MibNode): number {
    if (!this.totals) {
      this.totals = new Map();
      for (const [deepest, count] of this.own) {
        for (let above: MibNode | undefined = deepest; above; above = above.parent) {
          this.totals.set(above, (this.totals.get(above) ?? 0) + count);
        }
      }
    }
    return this.totals.get(node) ?? 0;
  }

  unnamed(): UnnamedSubtree[] {
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }

  private groupOf(example: Oid, deepest: MibNode | undefined): UnnamedSubtree | undefined {
    const enterprise = isWithin(example, ENTERPRISES) ? example[ENTERPRISES.length] : undefined;
    const known = enterprise === undefined ? (deepest?.oid.length ?? 0) : ENTERPRISES.length;
    const oid = example.slice(0, known + 1);
    const key = formatOid(oid);
    if (!this.groups.has(key) && this.groups.size < MOST_GROUPS) {
      const name = nodeAt(this.mib, oid)?.name;
      this.groups.set(key, { oid, enterprise, name, count: 0, example });
    }
    return this.groups.get(key);
  }
}

const isObject = (node: MibNode | undefined): boolean =>
  node?.kind === 'scalar' || node?.kind === 'column';
