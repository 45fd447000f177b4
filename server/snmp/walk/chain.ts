import { compareOids, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { Range } from './range';

/**
 * The ranges of a walk, in order. Only the first is known to be part of the walk. A later one joins
 * the one before it when both have been through the same OID, since from there on the device would
 * have told both the same. So a range that started in a wrong place costs time, and never data.
 */
export class Chain {
  readonly ranges: Range[];

  constructor(start: Oid) {
    this.ranges = [new Range(start)];
  }

  get head(): Range {
    return this.ranges[0]!;
  }

  after(range: Range): Range | undefined {
    return this.ranges[this.ranges.indexOf(range) + 1];
  }

  /** Whether it has run into the next range, and waits for that one's reply to join it. */
  isWaiting(range: Range): boolean {
    const next = this.after(range);
    return next !== undefined && compareOids(range.cursor, next.start) >= 0;
  }

  addLandmark(oid: Oid): void {
    const range = this.ranges.findLast(({ start }) => compareOids(start, oid) <= 0);
    if (!range || range.end || compareOids(oid, range.cursor) <= 0) return;
    const before = range.landmarks.findLastIndex((landmark) => compareOids(landmark, oid) <= 0);
    if (before >= 0 && compareOids(range.landmarks[before]!, oid) === 0) return;
    range.landmarks.splice(before + 1, 0, oid);
  }

  /** Starts a new range at one of a range's landmarks. */
  split(range: Range, landmark: number): Range {
    const [start, ...beyond] = range.landmarks.splice(landmark);
    const later = new Range(start!);
    later.landmarks = beyond;
    this.ranges.splice(this.ranges.indexOf(range) + 1, 0, later);
    return later;
  }

  /** Joins the ranges that have met, and drops those that were passed. */
  join(): void {
    const { ranges } = this;
    for (let at = 0; at + 1 < ranges.length;) {
      const [range, next] = [ranges[at]!, ranges[at + 1]!];
      const hasMet = !range.isBusy && !range.end && compareOids(range.cursor, next.start) >= 0;
      const hasPassed = hasMet && compareOids(range.cursor, next.cursor) > 0;
      if (!hasMet || (hasPassed && next.isBusy)) {
        at++;
      } else if (hasPassed) {
        range.landmarks = next.landmarks;
        range.forgetPassedLandmarks();
        ranges.splice(at + 1, 1);
      } else if (next.dropThrough(range.cursor)) {
        next.start = range.start;
        next.batches = range.batches.concat(next.batches);
        next.held += range.held;
        ranges.splice(at, 1);
      }
      // Otherwise `next` now starts beyond the cursor, and the next round moves on.
    }
  }

  /** Takes about `most` of the varbinds that are next in the walk. */
  takeReady(most: number): Varbind[] {
    const { head } = this;
    let batches = 0;
    let count = 0;
    while (batches < head.batches.length && count < most) count += head.batches[batches++]!.length;
    head.held -= count;
    const taken = head.batches.splice(0, batches);
    return batches === 1 ? taken[0]! : ([] as Varbind[]).concat(...taken);
  }
}
