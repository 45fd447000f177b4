import type { Oid } from '@/lib/oid';
import {
  ancestorsOf,
  deepestNode,
  type IndexPart,
  type Mib,
  type MibNode,
} from '@/server/mib/tree';
import { formatBracketed, formatInstance } from './instance';
import type { OutputOptions } from './options';

/** What `-Ou` leaves out. */
const USUAL_START =
  /^\.iso\.org\.dod\.internet\.(?:mgmt\.mib-2|experimental|private|snmpParties|snmpSecrets)\./;

/** How a name starts. The arcs from `numericFrom` on follow it, each after a dot. */
export interface NameStart {
  text: string;
  numericFrom: number;
}

/** An OID as Net-SNMP prints it. */
export function formatName(mib: Mib, oid: Oid, options: OutputOptions): string {
  return formatNameBelow(mib, deepestNode(mib, oid), oid, options);
}

/** The same, for a caller that already has the OID's deepest node. */
export function formatNameBelow(
  mib: Mib,
  deepest: MibNode | undefined,
  oid: Oid,
  options: OutputOptions,
): string {
  const start = startOfName(mib, deepest, oid, options);
  let { text } = start;
  for (let at = start.numericFrom; at < oid.length; at++) text += `.${oid[at]}`;
  return text;
}

export function startOfName(
  mib: Mib,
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
    return {
      text: name + formatIndex(mib, node.index, oid, depth, options),
      numericFrom: oid.length,
    };
  }
  if (node.kind === 'row' && node.index && oid.length > depth) {
    // A column that the MIB lacks still has the row's index.
    const text = `${name}.${oid[depth]}${formatIndex(mib, node.index, oid, depth + 1, options)}`;
    return { text, numericFrom: oid.length };
  }
  if (options.oidFormat === 'ucd' && oid.length > depth) {
    return { text: `${name}.${oid[depth]}`.replace(USUAL_START, ''), numericFrom: depth + 1 };
  }
  return { text: name, numericFrom: depth };
}

/** The arcs from `start` on, as the index of a row. */
export function formatIndex(
  mib: Mib,
  parts: readonly IndexPart[],
  oid: Oid,
  start: number,
  options: OutputOptions,
): string {
  if (options.numericIndexes || options.oidFormat === 'numeric') {
    return formatInstance([], oid, start, options);
  }
  if (!options.extendedIndex) return formatInstance(parts, oid, start, options);
  return formatBracketed(parts, oid, start, options, (inner) => formatName(mib, inner, options));
}

function spell(node: MibNode, deepest: MibNode, { oidFormat }: OutputOptions): string {
  if (oidFormat === 'full' || oidFormat === 'ucd') {
    const path = [...ancestorsOf(node), node].map(({ name }) => `.${name}`).join('');
    return oidFormat === 'ucd' ? path.replace(USUAL_START, '') : path;
  }
  const module = node.parent && (deepest.module ?? deepest.introducedBy);
  return module === undefined || oidFormat === 'suffix' ? node.name : `${module}::${node.name}`;
}
