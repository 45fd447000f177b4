import type { PacketField } from '@/lib/api/packets';

/** With more varbinds than this, each starts closed, on one line. */
const OPEN_VARBINDS = 3;

/** For each field, the place of the field that holds it. */
export function parentsOf(fields: readonly PacketField[]): (number | undefined)[] {
  const lastAtDepth: number[] = [];
  return fields.map(({ depth }, index) => {
    lastAtDepth[depth] = index;
    return lastAtDepth[depth - 1];
  });
}

export function hasChildren(fields: readonly PacketField[], index: number): boolean {
  return (fields[index + 1]?.depth ?? 0) > fields[index]!.depth;
}

export function closedAtFirst(fields: readonly PacketField[]): Set<number> {
  const varbinds = fields.flatMap(({ label }, index) => (label === 'Varbind' ? [index] : []));
  return new Set(varbinds.length > OPEN_VARBINDS ? varbinds : []);
}

export function visibleFields(
  fields: readonly PacketField[],
  closed: ReadonlySet<number>,
): number[] {
  const visible: number[] = [];
  let closedDepth = Infinity;
  fields.forEach(({ depth }, index) => {
    if (depth > closedDepth) return;
    closedDepth = closed.has(index) ? depth : Infinity;
    visible.push(index);
  });
  return visible;
}

/** The innermost field that holds a byte. */
export function fieldAt(fields: readonly PacketField[], offset: number): number | undefined {
  const index = fields.findLastIndex(({ start, end }) => start <= offset && offset < end);
  return index < 0 ? undefined : index;
}
