import { LIMITS } from '@/lib/limits';
import { formatOid, isWithin, type Oid } from '@/lib/oid';
import { objectOf } from '../display/describe';
import { tableOf } from '../tables';
import { ENTERPRISES, type Mib, type MibNode } from '../tree';

export interface Group {
  id: string;
  oid: string;
  name: string;
  module?: string;
  /** `unnamed` is a branch that no loaded module describes. */
  kind: 'table' | 'scalars' | 'unnamed';
}

/** Vendors mostly give a module its own arc, two below their number. */
const VENDOR_MODULE_DEPTH = ENTERPRISES.length + 3;

/** Sorts OIDs into their tables, and scalars by their parent. Groups are numbered as they come. */
export class Groups {
  readonly all: Group[] = [];
  private readonly numbers = new Map<string, number>();
  private last: { node: MibNode | undefined; root: Oid; number: number } | undefined;

  constructor(private readonly mib: Mib) {}

  numberOf(oid: Oid): number {
    const node = objectOf(this.mib, oid);
    if (!this.last || this.last.node !== node || !isWithin(oid, this.last.root)) {
      const { root, group } = this.place(oid, node);
      const id = `${group.kind}-${group.oid}`;
      if (!this.numbers.has(id)) this.numbers.set(id, this.all.push({ id, ...group }) - 1);
      this.last = { node, root, number: this.numbers.get(id)! };
    }
    return this.last.number;
  }

  private place(oid: Oid, node: MibNode | undefined): { root: Oid; group: Omit<Group, 'id'> } {
    const table = tableOf(this.mib, oid);
    const home = table ?? (node?.kind === 'scalar' ? node.parent : undefined);
    if (home) {
      const name = home.named ? home.name : home.dotted;
      const kind = table ? 'table' : 'scalars';
      return { root: home.oid, group: { oid: home.dotted, name, module: home.module, kind } };
    }
    const known = node?.oid.length ?? 0;
    const depth = Math.max(known + 1, isWithin(oid, ENTERPRISES) ? VENDOR_MODULE_DEPTH : 0);
    const hasRoom = this.all.length < LIMITS.comparedGroups;
    const root = oid.slice(0, hasRoom ? depth : known);
    const name = [...(node ? [node.name] : []), ...root.slice(known)].join('.');
    return { root, group: { oid: formatOid(root), name, kind: 'unnamed' } };
  }
}
