import type { Row, Run } from '@/lib/api/runs';
import { describeVarbind } from '@/server/mib/display/describe';
import type { Mib } from '@/server/mib/tree';
import type { Chunks } from './chunks';
import { CHUNK_ROWS } from './live-run';
import { PositionSet } from './position-set';
import type { TimeSlices } from './time-slices';

/** Which of a run's rows a view shows. It only ever grows, at its end. */
export interface Selection {
  readonly total: number;
  readonly scanned: number;
  /** Takes in the run's new rows, for about as long as it is given. */
  advance(run: Run, budgetMs: number): Promise<void>;
  positions(start: number, end: number): number[];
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
}

export function filterWords(filter: string): string[] {
  return [...new Set(filter.toLowerCase().match(/\S+/g))].sort();
}

/** The rows that hold every word. Views with the same filter share one, and the work of it. */
export class MatchingRows implements Selection {
  scanned = 0;
  private readonly matches = new PositionSet();

  constructor(
    private readonly words: readonly string[],
    private readonly mib: Mib,
    private readonly chunks: Chunks,
    private readonly slices: TimeSlices,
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
      for (
        const end = Math.min(first + CHUNK_ROWS, run.count);
        this.scanned < end;
        this.scanned++
      ) {
        const text = searchText(describeVarbind(this.mib, varbinds[this.scanned - first]!));
        if (this.words.every((word) => text.includes(word))) this.matches.add(this.scanned);
      }
      await this.slices.share();
      if (performance.now() >= deadline) return;
    }
  }

  positions(start: number, end: number): number[] {
    return this.matches.slice(start, end);
  }
}

/** A name and an OID as people paste them, with the module and the leading dot. */
function searchText(row: Omit<Row, 'position'>): string {
  const { module, name, index, oid, type, syntax = '', value } = row;
  const qualified = module ? `${module}::${name}` : name;
  return `${qualified}.${index} .${oid} ${type} ${syntax} ${value}`.toLowerCase();
}
