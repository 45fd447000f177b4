/** An object identifier, as its arcs. */
export type Oid = readonly number[];

export const MAX_ARC = 0xffffffff;

/** Orders OIDs as an agent does: arc by arc, with a prefix first. */
export function compareOids(a: Oid, b: Oid): number {
  const shared = sharedArcs(a, b);
  if (shared === a.length || shared === b.length) return a.length - b.length;
  return a[shared]! - b[shared]!;
}

/** How many leading arcs two OIDs have in common. */
export function sharedArcs(a: Oid, b: Oid): number {
  const length = Math.min(a.length, b.length);
  let count = 0;
  while (count < length && a[count] === b[count]) count++;
  return count;
}

/** Whether `oid` is `root` or lies beneath it. */
export function isWithin(oid: Oid, root: Oid): boolean {
  return sharedArcs(oid, root) === root.length;
}

export function formatOid(oid: Oid): string {
  return oid.join('.');
}

/** Each once, in the order in which they first come. */
export function uniqueOids(oids: readonly Oid[]): Oid[] {
  return [...new Map(oids.map((oid) => [formatOid(oid), oid])).values()];
}

/** Reads back what `formatOid` wrote, with no checks. */
export function arcsOf(dotted: string): Oid {
  return dotted.split('.').map(Number);
}

/** Reads `1.3.6.1` or `.1.3.6.1`. Anything else, or an arc beyond 32 bits, gives `undefined`. */
export function parseOid(text: string): Oid | undefined {
  if (!/^\.?\d+(?:\.\d+)*$/.test(text)) return undefined;
  const arcs = text.replace(/^\./, '').split('.').map(Number);
  return arcs.every((arc) => arc <= MAX_ARC) ? arcs : undefined;
}
