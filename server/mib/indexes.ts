import type { Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { ADDRESS_TYPES, describeInetAddress } from '@/lib/values/addresses';
import { arcsOf, layOut, layoutOf, type Layout } from '@/lib/values/index-layout';
import { refuse } from '@/lib/values/refuse';
import { hasConvention } from './syntax';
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

export function holdsOctets({ syntax }: IndexPart): boolean {
  return syntax?.base === 'OCTET STRING' || syntax?.base === 'BITS' || syntax?.base === 'Opaque';
}

function isAddress({ syntax }: IndexPart): boolean {
  return syntax?.base === 'IpAddress' || syntax?.base === 'NetworkAddress';
}

/** Splits the arcs after a column into its index: the strict reading first, then looser ones. */
export function decodeIndex(parts: readonly IndexPart[], arcs: Oid): DecodedIndex | undefined {
  const strict = split(parts, arcs, layoutOf);
  if (strict) return { values: strict, loose: false };
  const uncounted = (part: IndexPart, values: readonly IndexValue[]): Layout | undefined => {
    const layout = layoutOf(part);
    if (layout !== 'counted') return layout;
    if (part === parts.at(-1)) return 'rest';
    const type = addressTypeFor(parts, values.map(indexValue), values.length);
    return (type === undefined ? undefined : ADDRESS_TYPES[type]?.length) ?? layout;
  };
  const loose =
    split(parts, arcs, (part) => (holdsOctets(part) ? 'counted' : layoutOf(part))) ??
    split(parts, arcs, (part) =>
      part === parts.at(-1) && layoutOf(part) === 'counted' ? 'rest' : layoutOf(part),
    ) ??
    split(parts, arcs, uncounted);
  return loose && { values: loose, loose: true };
}

/** A part of an index, as the value that its object would have. */
export function indexValue({ part, arcs }: IndexValue): Value {
  if (holdsOctets(part)) return { type: 'OctetString', value: Uint8Array.from(arcs) };
  if (isAddress(part)) return { type: 'IpAddress', value: Uint8Array.from(arcs) };
  const base = part.syntax?.base;
  const value = arcs[0]!;
  switch (base) {
    case 'OBJECT IDENTIFIER':
      return { type: 'ObjectIdentifier', value: arcs };
    case 'Unsigned32':
      return { type: 'Gauge32', value };
    case 'Gauge32':
    case 'Counter32':
    case 'TimeTicks':
      return { type: base, value };
    default:
      return { type: 'Integer', value };
  }
}

/** For an InetAddress at `position`: the nearest InetAddressType before it (RFC 4001 §4.1). */
export function addressTypeFor(
  parts: readonly IndexPart[],
  values: readonly Value[],
  position: number,
): number | undefined {
  if (!hasConvention(parts[position]?.syntax, 'InetAddress')) return undefined;
  for (let at = position - 1; at >= 0; at--) {
    const value = values[at];
    if (value?.type === 'Integer' && hasConvention(parts[at]!.syntax, 'InetAddressType')) {
      return Number(value.value);
    }
  }
  return undefined;
}

/** The arcs after a column for these values, one for each part. */
export function encodeIndex(parts: readonly IndexPart[], values: readonly Value[]): Oid {
  if (values.length !== parts.length) {
    refuse(`The index has ${parts.length} parts, not ${values.length}.`);
  }
  return parts.flatMap((part, at) => {
    const arcs = arcsOf(part, values[at]!);
    const type = addressTypeFor(parts, values, at);
    const wanted = type === undefined || arcs.length === 0 ? undefined : ADDRESS_TYPES[type];
    if (wanted && describeInetAddress(Uint8Array.from(arcs), type) === undefined) {
      refuse(`For this address type, ${part.name} is ${wanted.example}.`);
    }

    return layOut(part, arcs);
  });
}

/** The part that comes after these arcs, if they end where one starts. */
export function nextPart(parts: readonly IndexPart[], arcs: Oid): IndexPart | undefined {
  return parts.find((_, count) => split(parts.slice(0, count), arcs, layoutOf));
}

function split(
  parts: readonly IndexPart[],
  arcs: Oid,
  layoutFor: (part: IndexPart, before: readonly IndexValue[]) => Layout | undefined,
): IndexValue[] | undefined {
  const values: IndexValue[] = [];
  let at = 0;
  for (const part of parts) {
    const layout = layoutFor(part, values);
    const uncounted = layout === 'rest' ? arcs.length - at : layout;
    const length = uncounted === 'counted' ? arcs[at++] : uncounted;
    if (length === undefined || at + length > arcs.length) return undefined;
    const family = part.syntax?.base === 'NetworkAddress' ? 1 : 0;
    if (family && arcs[at] !== 1) return undefined;
    const own = arcs.slice(at + family, at + length);
    if ((holdsOctets(part) || isAddress(part)) && own.some((arc) => arc > 255)) return undefined;
    values.push({ part, arcs: own });
    at += length;
  }
  return at === arcs.length ? values : undefined;
}
