import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Oid } from '@/lib/oid';
import { differencesOf } from '@/server/mib/compare/differences';
import { Groups } from '@/server/mib/compare/groups';
import { isMovement } from '@/server/mib/compare/moving';
import type { Mib } from '@/server/mib/tree';
import type { TimeSlices } from '../time-slices';
import { DifferenceList } from './difference-list';
import type { Side } from './sides';

export interface Sides {
  before: Side;
  after: Side;
}

/** What comparing two sides has found. The work goes on only while somebody waits for it. */
export class Findings {
  readonly list = new DifferenceList();
  readonly groups: Groups;
  scanned = 0;
  same = 0;
  uncompared = 0;
  isComplete = false;
  private readonly steps: AsyncGenerator<void>;
  private failure: { error: unknown } | undefined;

  constructor(
    readonly mib: Mib,
    sides: Sides,
    subtree: Oid,
    private readonly slices: TimeSlices,
  ) {
    this.groups = new Groups(mib);
    this.steps = this.compare(sides, subtree);
  }

  async advance(ms: number): Promise<void> {
    const end = performance.now() + ms;
    while (!this.isComplete && performance.now() < end) {
      await this.steps.next();
      if (this.failure) throw this.failure.error;
      await this.slices.share();
    }
  }

  private async *compare({ before, after }: Sides, subtree: Oid): AsyncGenerator<void> {
    const { list, groups, mib } = this;
    try {
      for await (const step of differencesOf(before.scan(subtree), after.scan(subtree))) {
        this.same += step.same;
        this.scanned += 2 * step.same;
        for (const difference of step.differences) {
          const { kind, oid } = difference;
          this.scanned += kind === 'changed' ? 2 : 1;
          const lacking = kind === 'added' ? before : after;
          if (kind !== 'changed' && !lacking.covers(oid)) this.uncompared++;
          else list.add(difference, groups.numberOf(oid), isMovement(mib, difference));
        }
        const limit = LIMITS.comparisonBytes;
        if (list.bytes > limit) throw new MibdeckError('comparison-too-large', { limit });
        yield;
      }
      this.isComplete = true;
    } catch (error) {
      // Kept, so that all who wait hear of it and none takes a part for the whole.
      this.failure = { error };
    }
  }
}
