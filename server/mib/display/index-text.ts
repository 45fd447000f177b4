import type { Oid } from '@/lib/oid';
import { decodeIndex, holdsOctets, type IndexValue } from '../indexes';
import { toHex } from '../octets';
import { labelOf } from '../syntax';
import type { Mib, MibNode } from '../tree';
import { describeStructured, readDeclaredText } from './strings';
import { describeOid } from './value';

export interface IndexText {
  text: string;
  loose: boolean;
}

/** A column's instance, part by part. Undefined when the arcs fit no reading of its index. */
export function describeIndex(mib: Mib, column: MibNode, oid: Oid): IndexText | undefined {
  if (!column.index || oid.length === column.oid.length) return undefined;
  const decoded = decodeIndex(column.index, oid.slice(column.oid.length));
  if (!decoded) return undefined;
  const text = decoded.values.map((value) => describePart(mib, value)).join('.');
  return { text, loose: decoded.loose };
}

function describePart(mib: Mib, { part, arcs }: IndexValue): string {
  const { syntax } = part;
  if (syntax?.base === 'OBJECT IDENTIFIER') return `[${describeOid(mib, arcs)}]`;
  if (!holdsOctets(part)) {
    return arcs.length === 1 ? (labelOf(syntax, arcs[0]!) ?? String(arcs[0])) : arcs.join('.');
  }
  if (arcs.length === 0) return '""';

  const octets = Buffer.from(arcs);
  const structured = describeStructured(octets, syntax);
  // Quotes keep a part's own dots apart from those between parts.
  if (structured !== undefined)
    return /^[\da-f:]+$/.test(structured) ? structured : quote(structured);
  const text = arcs.at(-1) === 0 ? undefined : readDeclaredText(octets, syntax);
  if (text !== undefined) return quote(text);
  return arcs.length === 1 ? `0x${toHex(arcs, '')}` : toHex(arcs, ':');
}

function quote(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`;
}
