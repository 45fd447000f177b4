import { compareOids, type Oid } from '@/lib/oid';
import { isException, type Value, type Varbind } from '@/lib/value';

/** Varbinds in the order of their OIDs, none twice. */
export type SortedBatches = AsyncIterable<readonly Varbind[]> | Iterable<readonly Varbind[]>;

export type Difference =
  | { kind: 'added'; oid: Oid; before?: undefined; after: Value }
  | { kind: 'removed'; oid: Oid; before: Value; after?: undefined }
  | { kind: 'changed'; oid: Oid; before: Value; after: Value };

export interface Step {
  differences: Difference[];
  /** Varbinds that both sides have alike. */
  same: number;
}

/** By type and content, however either was written down. */
export function isSameValue(a: Value, b: Value): boolean {
  if (a.type !== b.type) return false;
  if (a.type === 'Invalid' && b.type === 'Invalid' && a.tag !== b.tag) return false;
  if (!('value' in a && 'value' in b)) return true;
  const [one, other] = [a.value, b.value];
  if (typeof one === 'object' && typeof other === 'object') {
    if (one.length !== other.length) return false;
    for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
    return true;
  }
  // As text, a number meets its bigint and NaN meets itself.
  return one === other || String(one) === String(other);
}

/** Merges two sides in one pass, holding a batch of each. */
export async function* differencesOf(
  before: SortedBatches,
  after: SortedBatches,
): AsyncGenerator<Step> {
  const [left, right] = [new Cursor(before), new Cursor(after)];
  try {
    for (;;) {
      await left.fill();
      await right.fill();
      if (left.hasEnded && right.hasEnded) return;
      yield merge(left, right);
    }
  } finally {
    await Promise.all([left.close(), right.close()]);
  }
}

/** Goes on until either side needs another batch. */
function merge(left: Cursor, right: Cursor): Step {
  const step: Step = { differences: [], same: 0 };
  for (;;) {
    const a = left.batch[left.at];
    const b = right.batch[right.at];
    if ((!a && !left.hasEnded) || (!b && !right.hasEnded)) return step;
    const order = orderOf(a, b);
    if (a && order < 0) step.differences.push({ kind: 'removed', oid: a.oid, before: a.value });
    else if (b && order > 0) step.differences.push({ kind: 'added', oid: b.oid, after: b.value });
    else if (!a || !b) return step;
    else if (isSameValue(a.value, b.value)) step.same++;
    else step.differences.push({ kind: 'changed', oid: a.oid, before: a.value, after: b.value });
    if (order <= 0) left.at++;
    if (order >= 0) right.at++;
  }
}

/** A side that has ended comes after everything. */
function orderOf(a: Varbind | undefined, b: Varbind | undefined): number {
  if (!a) return 1;
  return b ? compareOids(a.oid, b.oid) : -1;
}

class Cursor {
  batch: readonly Varbind[] = [];
  at = 0;
  hasEnded = false;
  private readonly batches: AsyncGenerator<readonly Varbind[], void>;

  constructor(source: SortedBatches) {
    this.batches = (async function* () {
      yield* source;
    })();
  }

  async fill(): Promise<void> {
    while (this.at >= this.batch.length && !this.hasEnded) {
      const next = await this.batches.next();
      this.hasEnded = next.done === true;
      // "No such instance" says the same as saying nothing.
      this.batch = next.done ? [] : next.value.filter(({ value }) => !isException(value));
      this.at = 0;
    }
  }

  async close(): Promise<void> {
    await this.batches.return();
  }
}
