import type { ErrorStatus } from '@/lib/error-status';
import { isException, type Value } from '@/lib/value';
import { INTEGER_BOUNDS, isIntegerType } from '@/lib/values/types';
import type { Range } from '@/server/mib/syntax';
import type { MibNode } from '@/server/mib/tree';
import { fitsSyntax } from '@/server/mib/wire-types';

const within = (ranges: readonly Range[], number: number | bigint): boolean =>
  ranges.length === 0 ||
  ranges.some(({ min, max }) => number >= BigInt(min) && number <= BigInt(max));

/**
 * Steps 2 to 6 of RFC 3416 §4.2.5. Where no MIB has the object, `recorded` stands in for its
 * definition: any value of that type will do.
 */
export function refusalOf(
  value: Value,
  node: MibNode | undefined,
  recorded: Value,
): ErrorStatus | undefined {
  const syntax = node?.syntax;
  const isRecorded = !isException(recorded);
  const isWritable = syntax ? /write|create/.test(node.access ?? '') : isRecorded;
  if (!isWritable) {
    return syntax || recorded.type === 'noSuchObject' ? 'notWritable' : 'noCreation';
  }
  if (!('value' in value) || value.type === 'Invalid') return 'wrongType';
  // A device that departs from its MIB takes the type that it gives.
  const fits = isRecorded ? value.type === recorded.type : syntax && fitsSyntax(value, syntax);
  if (!fits) return 'wrongType';
  if (value.type === 'IpAddress' && value.value.length !== 4) return 'wrongLength';
  if (value.type === 'OctetString' && !within(syntax?.sizes ?? [], value.value.length)) {
    return 'wrongLength';
  }
  if (!isIntegerType(value.type)) return undefined;
  const number = value.value as number | bigint;
  const { min, max } = INTEGER_BOUNDS[value.type];
  const labels = syntax?.namedNumbers ?? [];
  const isListed = labels.length === 0 || labels.some((label) => label.value === number);
  const isValid = number >= min && number <= max && within(syntax?.ranges ?? [], number);
  return isValid && isListed ? undefined : 'wrongValue';
}
