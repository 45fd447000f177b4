import type { Oid } from '@/lib/oid';
import { toHex, toUnsigned } from '@/lib/values/octets';
import { layoutOf } from '@/lib/values/index-layout';
import { positionOf, type IndexPart } from '@/server/mib/tree';
import { visibleHint, visibleLabel } from './conventions';
import { formatTicks } from './numbers';
import type { OutputOptions } from './options';
import { formatOctets } from './strings';

/** By InetAddressType: IPv4, IPv6, and each with a zone (RFC 4001 §3). */
const INET_ADDRESS_BYTES: Partial<Record<number, number>> = { 1: 4, 2: 16, 3: 8, 4: 20 };

/**
 * The arcs from `start` on, each part after a dot. Net-SNMP decodes parts for as long as they
 * fit, and prints what remains as numbers.
 */
export function formatInstance(
  parts: readonly IndexPart[],
  oid: Oid,
  start: number,
  options: OutputOptions,
): string {
  let text = '';
  let at = start;
  for (const part of parts) {
    const length = lengthOf(part, oid, at);
    if (length === undefined) break;
    text += `.${formatPart(part, oid, at, length, options)}`;
    at += length;
  }
  for (; at < oid.length; at++) text += `.${oid[at]}`;
  return text;
}

/** The same for `-OX`, where a bracket stays open before a part that does not fit. */
export function formatBracketed(
  parts: readonly IndexPart[],
  oid: Oid,
  start: number,
  options: OutputOptions,
  nameOf: (oid: Oid) => string,
): string {
  let text = '';
  let at = start;
  for (const part of parts) {
    if (at >= oid.length || !part.node) break;
    text += '[';
    const length = lengthOf(part, oid, at);
    if (length === undefined && part.syntax?.base === 'NetworkAddress') text += oid[at++];
    if (length === undefined) break;
    const arcs = oid.slice(layoutOf(part) === 'counted' ? at + 1 : at, at + length);
    const base = part.syntax?.base;
    const hint = base === 'OCTET STRING' ? visibleHint(part.syntax) : undefined;
    if (hint) text += formatOctets(Uint8Array.from(arcs), hint, '', options);
    else if (base === 'OBJECT IDENTIFIER') text += nameOf(arcs);
    else if (base === 'TimeTicks') text += formatTimeFilter(arcs[0]!, options);
    else text += formatPart(part, oid, at, length, options);
    text += ']';
    at += length;
  }
  return text + formatInstance([], oid, at, options);
}

function lengthOf(part: IndexPart, oid: Oid, at: number): number | undefined {
  const layout = isDecoded(part) ? layoutOf(part) : undefined;
  if (at >= oid.length || layout === undefined) return undefined;
  if (layout === 'rest') return oid.length - at;
  const length = layout === 'counted' ? oid[at]! + 1 : layout;
  return at + length > oid.length ? undefined : length;
}

function formatPart(
  part: IndexPart,
  oid: Oid,
  at: number,
  length: number,
  { escapeQuotes }: OutputOptions,
): string {
  if (part.syntax?.base !== 'OCTET STRING') {
    if (length > 1) return oid.slice(at, at + length).join('.');
    return visibleLabel(part.syntax, oid[at]!) ?? `${oid[at]}`;
  }
  const escape = escapeQuotes ? '\\' : '';
  if (layoutOf(part) !== 'counted') {
    return `${escape}'${printable(oid.slice(at, at + length))}${escape}'`;
  }
  const arcs = oid.slice(at + 1, at + length);
  const address = formatInetAddress(part, oid[at - 1], arcs);
  return address ? `"${address}"` : `${escape}"${printable(arcs)}${escape}"`;
}

function formatTimeFilter(ticks: number, { numericTicks, quick }: OutputOptions): string {
  return numericTicks ? String(ticks) : formatTicks(ticks, quick);
}

function isDecoded({ node, syntax }: IndexPart): boolean {
  const base = syntax?.base;
  return (
    node !== undefined &&
    base !== 'Counter32' &&
    base !== 'Counter64' &&
    base !== 'BITS' &&
    base !== 'Opaque'
  );
}

function printable(arcs: Oid): string {
  return String.fromCharCode(...arcs.map((arc) => (arc >= 32 && arc < 127 ? arc : 46)));
}

/** Net-SNMP knows an InetAddress only when the column just before it is its type. */
function formatInetAddress(
  { node, syntax }: IndexPart,
  type: number | undefined,
  arcs: Oid,
): string | undefined {
  if (syntax?.name !== 'InetAddress' || !node?.parent) return undefined;
  const siblings = node.parent.children;
  if (siblings[positionOf(siblings, node.arc) - 1]?.syntax?.name !== 'InetAddressType') {
    return undefined;
  }
  if (type === undefined || arcs.length !== INET_ADDRESS_BYTES[type]) return undefined;
  if (arcs.some((arc) => arc > 255)) return undefined;

  const address = arcs.length < 16 ? arcs.slice(0, 4).join('.') : toHex(arcs.slice(0, 16), ':');
  return type > 2 ? `${address}%${toUnsigned(Uint8Array.from(arcs.slice(-4)))}` : address;
}
