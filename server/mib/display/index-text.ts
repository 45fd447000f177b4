import type { Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { toHex } from '@/lib/values/octets';
import { addressTypeFor, decodeIndex, holdsOctets, indexValue, type IndexValue } from '../indexes';
import { labelOf, type Syntax } from '../syntax';
import type { Mib, MibNode } from '../tree';
import type { DisplayOptions } from './charset';
import { describeStructured, readDeclaredText, type OctetOptions } from './strings';
import { describeOid } from './value';

export interface IndexText {
  text: string;
  loose: boolean;
}

/** A column's instance, part by part. Undefined when the arcs fit no reading of its index. */
export function describeIndex(
  mib: Mib,
  column: MibNode,
  oid: Oid,
  options?: DisplayOptions,
): IndexText | undefined {
  const parts = column.index;
  if (!parts || oid.length === column.oid.length) return undefined;
  const decoded = decodeIndex(parts, oid.slice(column.oid.length));
  if (!decoded) return undefined;
  let values: Value[] | undefined;
  const texts = decoded.values.map((value, at) => {
    if (!holdsOctets(value.part)) return describeArcs(mib, value);
    values ??= decoded.values.map(indexValue);
    const addressType = addressTypeFor(parts, values, at);
    const { text, isHex } = describeIndexOctets(Buffer.from(value.arcs), value.part.syntax, {
      charset: options?.charset,
      addressType,
    });
    // Quotes keep a part's own dots apart from those between parts.
    return isHex ? text : `"${text.replaceAll('"', '\\"')}"`;
  });
  return { text: texts.join('.'), loose: decoded.loose };
}

function describeArcs(mib: Mib, { part: { syntax }, arcs }: IndexValue): string {
  if (syntax?.base === 'OBJECT IDENTIFIER') return `[${describeOid(mib, arcs)}]`;
  return arcs.length === 1 ? (labelOf(syntax, arcs[0]!) ?? String(arcs[0])) : arcs.join('.');
}

export function describeIndexOctets(
  octets: Uint8Array,
  syntax: Syntax | undefined,
  options: OctetOptions,
): { text: string; isHex: boolean } {
  if (octets.length === 0) return { text: '', isHex: false };
  const structured = describeStructured(octets, syntax, options);
  if (structured !== undefined) {
    const isName = options.addressType !== undefined && !structured.includes(':');
    return { text: structured, isHex: !isName && /^[\da-f:]+$/.test(structured) };
  }
  // Two rows may differ only in a final NUL, and an address that defies its type is not text.
  const isBinary = octets.at(-1) === 0 || options.addressType !== undefined;
  const text = isBinary ? undefined : readDeclaredText(octets, syntax, options);
  if (text !== undefined) return { text, isHex: false };
  return { text: octets.length === 1 ? `0x${toHex(octets, '')}` : toHex(octets, ':'), isHex: true };
}
