import type { ChangeResult } from '@/lib/api/changes';
import type { Oid } from '@/lib/oid';
import { isException, type Value } from '@/lib/value';
import { rawValue } from '@/lib/values/editable';
import { ROW_STATUS } from '@/lib/values/row-status';
import { hasConvention } from '@/server/mib/syntax';
import type { MibNode } from '@/server/mib/tree';
import { hasValue, isAbsent, wasRead, type Reading } from './read';

/** A varbind to send, with the object that the MIB has for it. */
export interface Edit {
  oid: Oid;
  value: Value;
  node: MibNode | undefined;
}

export type Settled = ChangeResult['settled'];

const TEST_AND_INCR_VALUES = 2 ** 31;

export function integerIn(reading: Reading): number | undefined {
  return wasRead(reading) && reading.type === 'Integer' ? Number(reading.value) : undefined;
}

/** Two readings that are known to be alike. Types may differ: some devices answer in the wrong one. */
export function isSame(a: Reading, b: Reading, node?: MibNode): boolean {
  if (!wasRead(a) || !wasRead(b)) return false;
  if (isException(a) || isException(b)) return isException(a) && isException(b);
  if (a.type === 'OctetString' && b.type === 'OctetString') {
    const [short, long] = a.value.length < b.value.length ? [a.value, b.value] : [b.value, a.value];
    // A device may pad or trim the unset end of BITS.
    const mayPad = node?.syntax?.base === 'BITS';
    return long.every((byte, at) => byte === (short[at] ?? (mayPad ? 0 : undefined)));
  }
  return a.type !== 'OctetString' && b.type !== 'OctetString' && rawValue(a) === rawValue(b);
}

/** Whether a reading is what the edit leaves behind. Nothing, if it does not show that. */
export function holds({ value, node }: Edit, reading: Reading): boolean | undefined {
  if (!wasRead(reading)) return undefined;
  const [wanted, found] = [integerIn(value), integerIn(reading)];
  if (hasConvention(node?.syntax, 'RowStatus')) {
    if (wanted === ROW_STATUS.destroy) return isAbsent(reading);
    // A column that is out of view reads so whether or not the row was made.
    if (reading.type === 'noSuchObject') return undefined;
    if (wanted === ROW_STATUS.createAndGo) return found === ROW_STATUS.active;
    if (wanted === ROW_STATUS.createAndWait) return hasValue(reading);
  }
  if (isAbsent(reading) || node?.access === 'write-only') return undefined;
  if (hasConvention(node?.syntax, 'TestAndIncr') && wanted !== undefined) {
    return found === (wanted + 1) % TEST_AND_INCR_VALUES;
  }
  return isSame(value, reading, node);
}

/** What the readings from before and after a SET prove about it. */
export function settle(
  edits: readonly Edit[],
  before: readonly Reading[],
  after: readonly Reading[],
): Settled {
  const signs = edits.map((edit, at) => {
    const [old, now] = [before[at]!, after[at]!];
    const [held, isHeld] = [holds(edit, old), holds(edit, now)];
    // A value that was there already, or may have been, proves nothing.
    if (isHeld) return held === false || (isAbsent(old) && !held) ? 'applied' : undefined;
    if (isHeld === undefined || held) return undefined;
    return isSame(old, now, edit.node) ? 'not-applied' : undefined;
  });
  const someFailed = signs.includes('not-applied');
  if (signs.includes('applied')) return someFailed ? 'partly-applied' : 'applied';
  return someFailed ? 'not-applied' : undefined;
}
