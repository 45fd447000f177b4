import type { ShownValue } from '@/lib/api/values';
import type { Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { rawValue } from '@/lib/values/editable';
import { addressTypeFor, decodeIndex, indexValue } from '../indexes';
import type { IndexPart, Mib } from '../tree';
import type { DisplayOptions } from './charset';
import { describeIndexOctets } from './index-text';
import { describeValue } from './value';

/** A row's index, a cell for each part. Undefined when the arcs fit no reading of it. */
export function describeIndexParts(
  mib: Mib,
  parts: readonly IndexPart[],
  arcs: Oid,
  { charset }: DisplayOptions = {},
): { cells: ShownValue[]; loose: boolean } | undefined {
  const decoded = decodeIndex(parts, arcs);
  if (!decoded) return undefined;
  const values = decoded.values.map(indexValue);
  function textOf(value: Value, at: number): string {
    const { node, syntax } = parts[at]!;
    // A time in an index is a key, such as a TimeFilter, and not a duration.
    if (value.type === 'TimeTicks') return String(value.value);
    if (value.type !== 'OctetString') return describeValue(mib, value, node);
    const addressType = addressTypeFor(parts, values, at);
    return describeIndexOctets(value.value, syntax, { charset, addressType }).text;
  }
  const cells = values.map((value, at) => ({
    type: value.type,
    value: textOf(value, at),
    raw: rawValue(value),
  }));
  return { cells, loose: decoded.loose };
}
