import type { Oid } from '@/lib/oid';
import { fixedSize } from './syntax';
import type { IndexPart } from './tree';

export interface IndexValue {
  part: IndexPart;
  /** Its own arcs, without any length or address family before them. */
  arcs: Oid;
}

export interface DecodedIndex {
  values: IndexValue[];
  /** The device broke the length rules, and this is the reading that fits. */
  loose: boolean;
}

/** How a part is laid out in an instance OID: a count of arcs, or one of these. */
export type Layout = number | 'counted' | 'rest';

/** RFC 2578 §7.7, and RFC 1212 §4.1.6 for NetworkAddress. */
export function layoutOf({ syntax, implied }: IndexPart): Layout | undefined {
  switch (syntax?.base) {
    case undefined:
    case 'unknown':
      return undefined;
    case 'IpAddress':
      return 4;
    case 'NetworkAddress':
      return 5;
    case 'OBJECT IDENTIFIER':
      return implied ? 'rest' : 'counted';
    case 'OCTET STRING':
    case 'BITS':
    case 'Opaque':
      return implied ? 'rest' : (fixedSize(syntax) ?? 'counted');
    default:
      return 1;
  }
}

export function holdsOctets({ syntax }: IndexPart): boolean {
  return syntax?.base === 'OCTET STRING' || syntax?.base === 'BITS' || syntax?.base === 'Opaque';
}

/** Splits the arcs after a column into its index: the strict reading first, then looser ones. */
export function decodeIndex(parts: readonly IndexPart[], arcs: Oid): DecodedIndex | undefined {
  const strict = split(parts, arcs, layoutOf);
  if (strict) return { values: strict, loose: false };
  const loose =
    split(parts, arcs, (part) => (holdsOctets(part) ? 'counted' : layoutOf(part))) ??
    split(parts, arcs, (part) =>
      part === parts.at(-1) && layoutOf(part) === 'counted' ? 'rest' : layoutOf(part),
    );
  return loose && { values: loose, loose: true };
}

/** The part that comes after these arcs, if they end where one starts. */
export function nextPart(parts: readonly IndexPart[], arcs: Oid): IndexPart | undefined {
  return parts.find((_, count) => split(parts.slice(0, count), arcs, layoutOf));
}

function split(
  parts: readonly IndexPart[],
  arcs: Oid,
  layoutFor: (part: IndexPart) => Layout | undefined,
): IndexValue[] | undefined {
  const values: IndexValue[] = [];
  let at = 0;
  for (const part of parts) {
    const layout = layoutFor(part);
    const length =
      layout === 'counted' ? arcs[at++] : layout === 'rest' ? arcs.length - at : layout;
    if (length === undefined || at + length > arcs.length) return undefined;
    const family = part.syntax?.base === 'NetworkAddress' ? 1 : 0;
    if (family && arcs[at] !== 1) return undefined;
    const own = arcs.slice(at + family, at + length);
    if (holdsOctets(part) && own.some((arc) => arc > 255)) return undefined;
    values.push({ part, arcs: own });
    at += length;
  }
  return at === arcs.length ? values : undefined;
}
