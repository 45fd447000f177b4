import { EventEmitter } from 'node:events';
import type { Lookup, TreeNode } from '@/lib/api/mib';
import { formatOid } from '@/lib/oid';
import type { IndexedMib } from '@/server/mib/cache/indexed-mib';
import { completeName, resolveName } from '@/server/mib/names';
import { deepestNamedNode, exactNode } from '@/server/mib/tree';
import { toDefinition, toTreeNode } from './definition';

/** The loaded MIBs, as the pages browse them. `linking` says that another tree is being made. */
export class Library extends EventEmitter<{ change: [version: number]; linking: [] }> {
  /** It starts from the clock, so that it also grows across a restart. */
  version = Date.now();

  constructor(private current: IndexedMib) {
    super();
  }

  get mib(): IndexedMib {
    return this.current;
  }

  replace(mib: IndexedMib): void {
    this.current = mib;
    this.emit('change', ++this.version);
  }

  children(parent: string): TreeNode[] {
    if (parent.trim() === '') return this.mib.roots.map(toTreeNode);
    return exactNode(this.mib, resolveName(this.mib, parent))?.children.map(toTreeNode) ?? [];
  }

  lookup(name: string): Lookup {
    const oid = resolveName(this.mib, name);
    // A node that nothing names is in the tree and can be selected, but explains no instance.
    const node = exactNode(this.mib, oid) ?? deepestNamedNode(this.mib, oid);
    return {
      oid: formatOid(oid),
      instance: formatOid(oid.slice(node?.oid.length ?? 0)),
      definition: node && toDefinition(node),
    };
  }

  complete(text: string, limit: number): TreeNode[] {
    return completeName(this.mib, text, limit).map(toTreeNode);
  }
}
