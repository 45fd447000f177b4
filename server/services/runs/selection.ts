import type { Run } from '@/lib/api/runs';
import type { Varbind } from '@/lib/value';
import type { Chunks } from './chunks';
import { PositionSet } from './position-set';
import { CHUNK_ROWS } from './run-writer';

/** Which of a run's rows a view shows. It only ever grows, at its end. */
export interface Selection {
  readonly total: number;
  readonly scanned: number;
  /** Takes in the run's new rows, for about as long as it is given. */
  advance(run: Run, budgetMs: number): Promise<void>;
  positions(start: number, end: number): number[];
  /** How many of its rows come before this position. */
  countBelow(position: number): number;
}

export class EveryRow implements Selection {
  total = 0;
  scanned = 0;

  async advance({ count }: Run): Promise<void> {
    this.total = this.scanned = count;
  }

  positions(start: number, end: number): number[] {
    return Array.from({ length: Math.min(end, this.total) - start }, (_, index) => start + index);
  }

  countBelow(position: number): number {
    return position;
  }
}

/** The rows that pass a test. Views with the same filter share one, and the work of it. */
export class MatchingRows implements Selection {
  scanned = 0;
  private readonly matches = new PositionSet();

  constructor(
    private readonly test: (varbind: Varbind) => boolean,
    private readonly chunks: Chunks,
  ) {}

  get total(): number {
    return this.matches.size;
  }

  async advance(run: Run, budgetMs: number): Promise<void> {
    const deadline = performance.now() + budgetMs;
    while (this.scanned < run.count) {
      const number = Math.floor(this.scanned / CHUNK_ROWS);
      const varbinds = await this.chunks.read(run, number, { keep: false });
      // Another view may have scanned on meanwhile, so the place is read only now.
      const first = number * CHUNK_ROWS;
      const end = Math.min(first + CHUNK_ROWS, run.count);
      for (; this.scanned < end; this.scanned++) {
        if (this.test(varbinds[this.scanned - first]!)) this.matches.add(this.scanned);
      }
      await this.chunks.slices.share();
      if (performance.now() >= deadline) return;
    }
  }

  positions(start: number, end: number): number[] {
    return this.matches.slice(start, end);
  }

  countBelow(position: number): number {
    return this.matches.countBelow(position);
  }
}
