import { setTimeout } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { SearchResult } from '@/lib/api/search';
import type { IndexedMib } from '@/server/mib/cache/indexed-mib';
import { buildIndex, type SearchIndex } from '@/server/mib/search/index';
import { search } from '@/server/mib/search/search';
import { toTreeNode } from '../library/definition';
import type { Library } from '../library/library';
import { TimeSlices } from '../time-slices';

/** How long a search waits for an index that is still being built. A small library needs less. */
const PATIENCE_MS = 300;

/** Until V8 has optimised a search, it takes three times as long. */
const WARM_UPS = ['if', 'system name', 'time of last change'];

interface Indexed {
  mib: IndexedMib;
  index: SearchIndex;
  built: Promise<void>;
}

/** Ranked search over the library as it is now. */
export class MibSearch {
  private current: Indexed | undefined;

  constructor(
    private readonly library: Library,
    private readonly log: Logger,
  ) {
    // The index is about to be out of date, and linking needs its memory.
    library.on('linking', () => (this.current = undefined));
    library.on('change', () => this.prepare());
  }

  async find(text: string, limit: number): Promise<SearchResult> {
    const { mib, index, built } = this.prepare();
    if (!index.descriptions) {
      await Promise.race([built, setTimeout(PATIENCE_MS, null, { ref: false })]);
    }
    const hits = search(mib, index, text, limit).map(({ node, ...how }) => ({
      ...toTreeNode(node),
      ...how,
    }));
    return { hits, isPartial: !index.descriptions };
  }

  /** Starts to index the library, unless that has been done. The work goes on between requests. */
  prepare(): Indexed {
    const { mib } = this.library;
    if (this.current?.mib !== mib) {
      const steps = buildIndex(mib);
      const index = steps.next().value as SearchIndex;
      this.current = { mib, index, built: this.build(mib, index, steps) };
    }
    return this.current;
  }

  async close(): Promise<void> {
    const built = this.current?.built;
    this.current = undefined;
    await built;
  }

  private async build(
    mib: IndexedMib,
    index: SearchIndex,
    steps: Iterator<SearchIndex>,
  ): Promise<void> {
    try {
      const slices = new TimeSlices();
      do await slices.share();
      while (this.current?.index === index && !steps.next().done);
      for (const text of WARM_UPS) {
        await slices.share();
        if (this.current?.index === index) search(mib, index, text, 1);
      }
    } catch (error) {
      this.log.error({ err: error }, 'could not index the MIBs');
    }
  }
}
