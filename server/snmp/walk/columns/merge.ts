import { compareOids, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';

export interface ConceptualRow {
  index: Oid;
  /** One for each column asked for. A hole is `undefined`. */
  cells: (Varbind | undefined)[];
}

/** One column's cells, in order and in batches that are never empty. */
export type Feed = AsyncIterator<Varbind[], unknown>;

const BATCH_CELLS = 2000;

class Column {
  /** The index of the next cell, if that has come. */
  index: Oid | undefined;
  private batch: Varbind[] = [];
  private at = 0;
  private isDone = false;

  constructor(
    private readonly root: Oid,
    private readonly feed: Feed,
  ) {}

  get isHungry(): boolean {
    return !this.index && !this.isDone;
  }

  async refill(): Promise<void> {
    const next = await this.feed.next();
    if (next.done) this.isDone = true;
    else this.batch = next.value;
    this.moveTo(next.done ? this.batch.length : 0);
  }

  take(index: Oid): Varbind | undefined {
    if (!this.index || compareOids(this.index, index) !== 0) return undefined;
    this.moveTo(this.at + 1);
    return this.batch[this.at - 1];
  }

  private moveTo(at: number): void {
    this.at = at;
    this.index = this.batch[at]?.oid.slice(this.root.length);
  }
}

/** A row is finished once every column has either ended or shown a cell at or past it. */
export async function* mergeColumns(
  roots: readonly Oid[],
  feeds: readonly Feed[],
): AsyncGenerator<ConceptualRow[], void> {
  const columns = roots.map((root, at) => new Column(root, feeds[at]!));
  for (;;) {
    await Promise.all(columns.filter(({ isHungry }) => isHungry).map((each) => each.refill()));
    const rows: ConceptualRow[] = [];
    while (rows.length * columns.length < BATCH_CELLS && !columns.some((each) => each.isHungry)) {
      const index = leastIndex(columns);
      if (!index) break;
      rows.push({ index, cells: columns.map((column) => column.take(index)) });
    }
    if (rows.length === 0) return;
    yield rows;
  }
}

function leastIndex(columns: readonly Column[]): Oid | undefined {
  let least: Oid | undefined;
  for (const { index } of columns) {
    if (index && (!least || compareOids(index, least) < 0)) least = index;
  }
  return least;
}
