import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import type { AgentMemory } from '../session/memory';

const FIRST_SPACING = 100;
const MOST_LANDMARKS = 2048;

/** Notes evenly spaced OIDs as a walk passes them, so that the next one needs no probes. */
export class Shape {
  private landmarks: Oid[] = [];
  private spacing = FIRST_SPACING;
  private untilNext = FIRST_SPACING;
  private last: Oid;

  constructor(
    private readonly memory: AgentMemory,
    private readonly root: Oid,
    private readonly start: Oid,
  ) {
    this.last = start;
  }

  recall(): Oid[] {
    return this.memory.landmarks.filter(
      (oid) => isWithin(oid, this.root) && compareOids(oid, this.start) > 0,
    );
  }

  observe(batch: readonly Varbind[]): void {
    this.last = batch.at(-1)!.oid;
    for (; this.untilNext < batch.length; this.untilNext += this.spacing) {
      this.landmarks.push(batch[this.untilNext]!.oid);
    }
    this.untilNext -= batch.length;
    if (this.landmarks.length <= MOST_LANDMARKS) return;
    this.landmarks = thinned(this.landmarks);
    this.spacing *= 2;
  }

  /** Replaces what was known of the stretch that has been walked. */
  remember(): void {
    const known = this.memory.landmarks;
    const all = [
      ...known.filter((oid) => compareOids(oid, this.start) <= 0),
      ...this.landmarks,
      ...known.filter((oid) => compareOids(oid, this.last) > 0),
    ];
    this.memory.landmarks = all.length > MOST_LANDMARKS ? thinned(all) : all;
  }
}

const thinned = (oids: Oid[]): Oid[] => oids.filter((_, at) => at % 2 === 1);
