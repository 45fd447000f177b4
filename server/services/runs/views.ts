import { LRUCache } from 'lru-cache';
import type { Row, RowPage, RowQuery, Run } from '@/lib/api/runs';
import { describeVarbind } from '@/server/mib/display/describe';
import type { RunStore } from '@/server/store/runs';
import type { Library } from '../library/library';
import { Chunks } from './chunks';
import { CHUNK_ROWS } from './live-run';
import type { Runs } from './runs';
import { EveryRow, filterWords, MatchingRows, type Selection } from './selection';
import { TimeSlices } from './time-slices';

const UPDATE_MS = 50;
const QUIET_UPDATE_MS = 500;
const PAGE_SCAN_MS = 1000;
const FILTERS_KEPT = 32;

/** `rows` is left out while the window holds what it held. */
export type ViewUpdate = Omit<RowPage, 'rows'> & { rows?: Row[]; run: Run };

/** Windows on runs. A row is put into words only when a window or a filter needs it. */
export class RunViews {
  private readonly filters = new LRUCache<string, Selection>({ max: FILTERS_KEPT });
  private readonly slices = new TimeSlices();
  private readonly chunks: Chunks;

  constructor(
    private readonly runs: Runs,
    private readonly library: Library,
    store: RunStore,
  ) {
    this.chunks = new Chunks(runs, store);
  }

  async page(runId: string, { offset, limit, filter }: RowQuery): Promise<RowPage> {
    const selection = this.select(runId, filter);
    await selection.advance(await this.runs.get(runId), PAGE_SCAN_MS);
    const { total, scanned } = selection;
    const positions = selection.positions(offset, offset + limit);
    const rows = await this.describe(await this.runs.get(runId), positions);
    return { offset, rows, total, scanned };
  }

  /**
   * Yields the window now and whenever it has changed, until it is final. Each update is made
   * only when it is asked for, so a slow reader gets fewer of them and none that is stale.
   */
  async *follow(
    runId: string,
    { offset, limit, filter }: RowQuery,
    signal: AbortSignal,
  ): AsyncGenerator<ViewUpdate> {
    const selection = this.select(runId, filter);
    let rows: Row[] = [];
    let last: ViewUpdate | undefined;

    while (!signal.aborted) {
      const known = await this.runs.get(runId);
      await selection.advance(known, UPDATE_MS);
      const { total, scanned } = selection;
      const positions = selection.positions(offset + rows.length, offset + limit);
      // A shared filter may have been taken past the rows that were known here.
      const run = scanned > known.count ? await this.runs.get(runId) : known;
      rows = rows.concat(await this.describe(run, positions));
      if (signal.aborted) return;

      const update = { run, offset, total, scanned };
      if (!last || isNews(update, last)) {
        yield !last || positions.length > 0 ? { ...update, rows } : update;
        last = update;
      }
      if (scanned < known.count) continue;
      if (run.state !== 'running' && scanned === run.count) return;
      await this.pause(run, signal);
    }
  }

  private select(runId: string, filter: string): Selection {
    const words = filterWords(filter);
    if (words.length === 0) return new EveryRow();
    const key = [runId, ...words].join(' ');
    const selection =
      this.filters.get(key) ?? new MatchingRows(words, this.library.mib, this.chunks, this.slices);
    this.filters.set(key, selection);
    return selection;
  }

  private async describe(run: Run, positions: number[]): Promise<Row[]> {
    const rows: Row[] = [];
    while (rows.length < positions.length) {
      if (rows.length > 0) await this.slices.share();
      const number = Math.floor(positions[rows.length]! / CHUNK_ROWS);
      const varbinds = await this.chunks.read(run, number);
      for (const position of positions.slice(rows.length)) {
        if (position >= (number + 1) * CHUNK_ROWS) break;
        const varbind = varbinds[position % CHUNK_ROWS]!;
        rows.push({ position, ...describeVarbind(this.library.mib, varbind) });
      }
    }
    return rows;
  }

  /** Waits out the time between updates, but not past a milestone. */
  private async pause(seen: Run, signal: AbortSignal): Promise<void> {
    const live = this.runs.live(seen.id);
    const now = live?.snapshot() ?? seen;
    if (signal.aborted || now.state !== seen.state || (seen.count === 0 && now.count > 0)) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(wake, UPDATE_MS);
      live?.on('milestone', wake);
      signal.addEventListener('abort', wake);
      function wake(): void {
        clearTimeout(timer);
        live?.off('milestone', wake);
        signal.removeEventListener('abort', wake);
        resolve();
      }
    });
  }
}

function isNews({ run, scanned }: ViewUpdate, last: ViewUpdate): boolean {
  return (
    scanned !== last.scanned ||
    run.state !== last.run.state ||
    run.elapsedMs - last.run.elapsedMs >= QUIET_UPDATE_MS
  );
}
