import type { Oid } from '@/lib/oid';
import { deepestNode, type Mib, type MibNode } from '@/server/mib/tree';
import { formatInstance } from './instance';
import type { OutputOptions } from './options';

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
  if (options.oidFormat === 'numeric') {
    return (deepest ? `.${deepest.dotted}` : '') + rest(oid, deepest);
  }
  // Net-SNMP takes an unnamed node's arc for its name, unless the OID ends there.
  let node = deepest;
  if (node?.oid.length === oid.length) while (node && !node.named) node = node.parent;
  if (!deepest || !node) return oid.join('.');

  const module = node.parent && (deepest.module ?? deepest.introducedBy);
  const name = module === undefined ? node.name : `${module}::${node.name}`;
  if (node.kind === 'column' && node.index) {
    return name + formatInstance(node.index, oid, node.oid.length);
  }
  if (node.kind === 'row' && node.index && oid.length > node.oid.length) {
    // A column that the MIB lacks still has the row's index.
    return `${name}.${oid[node.oid.length]}${formatInstance(node.index, oid, node.oid.length + 1)}`;
  }
  return name + rest(oid, node);
}

function rest(oid: Oid, node: MibNode | undefined): string {
  let text = '';
  for (let at = node?.oid.length ?? 0; at < oid.length; at++) text += `.${oid[at]}`;
  return text;
}
