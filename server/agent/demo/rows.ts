import type { Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';

/** A read-only row's varbinds, from its values by column number. A group of scalars is row 0. */
export function row(entry: Oid, index: Oid, columns: Record<number, Value>): Varbind[] {
  return Object.entries(columns).map(([column, value]) => ({
    oid: [...entry, Number(column), ...index],
    value,
  }));
}
