import type { Mib, MibNode } from '@/server/mib/tree';
import { labeller } from './labels';

/** The lines of `snmptranslate -Tz`: each name below the top, with its OID. */
export function listNames(mib: Mib): string[] {
  const aliases = new Map<MibNode, Set<string>>();
  for (const { symbols } of mib.modules.values()) {
    symbols.forEach((node, name) => {
      if (name !== node.name) aliases.set(node, (aliases.get(node) ?? new Set<string>()).add(name));
    });
  }

  const label = labeller(mib);
  const lines: string[] = [];
  function list(parent: MibNode, above: string): void {
    for (const node of parent.children) {
      const oid = `${above}.${node.arc}`;
      lines.push(`"${label(node)}"\t\t\t"${oid}"`);
      list(node, oid);
      aliases.get(node)?.forEach((name) => lines.push(`"${name}"\t\t\t"${oid}"`));
    }
  }
  // Net-SNMP starts with iso.
  const isoFirst = mib.roots.toSorted((a, b) => Number(b.arc === 1) - Number(a.arc === 1));
  for (const root of isoFirst) list(root, String(root.arc));
  return lines;
}
