import type { Oid } from '@/lib/oid';
import { ancestorsOf, deepestNode, type Mib, type MibNode } from '@/server/mib/tree';
import { formatInstance } from './instance';
import type { OutputOptions } from './options';

/** How a name starts. The arcs from `numericFrom` on follow it, each after a dot. */
export interface NameStart {
  text: string;
  numericFrom: number;
}

/** An OID as Net-SNMP prints it. */
export function formatName(mib: Mib, oid: Oid, options: OutputOptions): string {
  return formatNameBelow(deepestNode(mib, oid), oid, options);
}

/** The same, for a caller that already has the OID's deepest node. */
export function formatNameBelow(
  deepest: MibNode | undefined,
  oid: Oid,
  options: OutputOptions,
): string {
  const start = startOfName(deepest, oid, options);
  let { text } = start;
  for (let at = start.numericFrom; at < oid.length; at++) text += `.${oid[at]}`;
  return text;
}

export function startOfName(
  deepest: MibNode | undefined,
  oid: Oid,
  options: OutputOptions,
): NameStart {
  if (options.oidFormat === 'numeric') return { text: '', numericFrom: 0 };
  // Net-SNMP takes an unnamed node's arc for its name, unless the OID ends there.
  let node = deepest;
  if (node?.oid.length === oid.length) while (node && !node.named) node = node.parent;
  if (!deepest || !node) return { text: '', numericFrom: 0 };

  const name = spell(node, deepest, options);
  const depth = node.oid.length;
  if (oid.length > depth && node.kind === 'column' && node.index) {
    return { text: name + formatInstance(node.index, oid, depth), numericFrom: oid.length };
  }
  if (node.kind === 'row' && node.index && oid.length > depth) {
    // A column that the MIB lacks still has the row's index.
    const text = `${name}.${oid[depth]}${formatInstance(node.index, oid, depth + 1)}`;
    return { text, numericFrom: oid.length };
  }
  return { text: name, numericFrom: depth };
}

function spell(node: MibNode, deepest: MibNode, { oidFormat }: OutputOptions): string {
  if (oidFormat === 'full') {
    return [...ancestorsOf(node), node].map(({ name }) => `.${name}`).join('');
  }
  const module = node.parent && (deepest.module ?? deepest.introducedBy);
  return module === undefined || oidFormat === 'suffix' ? node.name : `${module}::${node.name}`;
}
