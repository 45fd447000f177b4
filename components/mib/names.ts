import type { TreeNode } from '@/lib/api/mib';

/** Text that resolves to this very node, even where two modules use its name. */
export function qualifiedName({ module, name, oid }: TreeNode): string {
  return module && !/^\d/.test(name) ? `${module}::${name}` : oid;
}

/** The OIDs in a field. Spaces part them, except inside a quoted index. */
export function splitOids(text: string): string[] {
  return text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
}
