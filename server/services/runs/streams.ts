import type { ExportQuery } from '@/lib/api/export';
import { queryWords } from '@/lib/api/row-match';
import type { Row, Run } from '@/lib/api/runs';
import type { RowBatch } from '@/lib/api/socket';
import { describeVarbind } from '@/server/mib/display/describe';
import { createMatcher } from '@/server/mib/display/match';
import { type ExportedFile, exportVarbinds, type PlacedVarbind } from '../exports/varbinds';
import type { Library } from '../library/library';
import { nextChange } from './next-change';
import type { Runs } from './runs';

/** A batch is cut short once its values have this much text. One value may be 64 KiB. */
const BATCH_CHARACTERS = 256 * 1024;

/** Whole runs, in order. Nothing is read until the reader wants it, so a slow one costs no memory. */
export class RunStreams {
  constructor(
    private readonly runs: Runs,
    private readonly library: Library,
  ) {}

  /** Every row from a position on, including those still to come. */
  async *follow(runId: string, from: number, signal: AbortSignal): AsyncGenerator<RowBatch> {
    for (let next = from; !signal.aborted;) {
      const run = await this.runs.get(runId);
      for await (const { first, varbinds } of this.runs.chunks.scan(run, next)) {
        while (next < first + varbinds.length) {
          const rows: Row[] = [];
          for (let size = 0; size < BATCH_CHARACTERS && next < first + varbinds.length; next++) {
            const row = describeVarbind(this.library.mib, varbinds[next - first]!, run);
            rows.push({ position: next, ...row });
            size += row.value.length + row.raw.length;
          }
          if (signal.aborted) return;
          yield { run, rows, next, done: false };
        }
      }
      if (signal.aborted) return;
      if (run.state !== 'running') return yield { run, rows: [], next, done: true };
      await nextChange(this.runs, run, signal);
    }
  }

  /** The rows that the run has now. */
  async export(runId: string, { format, filter, output }: ExportQuery): Promise<ExportedFile> {
    const run = await this.runs.get(runId);
    const source = {
      titles: [run.agentName, run.oids[0] ?? ''],
      takenAt: run.startedAt,
      head: { run, filter },
      mib: this.library.mib,
      display: run,
      batches: this.matching(run, filter),
    };
    return exportVarbinds(source, format, output);
  }

  private async *matching(run: Run, filter: string): AsyncGenerator<PlacedVarbind[]> {
    const matches = createMatcher(this.library.mib, queryWords(filter), run);
    for await (const { first, varbinds } of this.runs.chunks.scan(run, 0)) {
      const placed = varbinds.map((varbind, at) => ({ position: first + at, varbind }));
      yield placed.filter(({ varbind }) => matches(varbind));
    }
  }
}
