import type { Series, WatchData, WatchRange } from '@/lib/api/watches';
import { fieldFault, MibdeckError, toProblem } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { DAY_MS } from '@/lib/time';
import type { Span, WatchStore } from '@/server/store/watches/watches';
import type { SampleRecord, WatchProgress } from '@/server/store/watches/tables';
import { TimeSlices } from '../time-slices';
import { Thinner, toChartData } from './chart-data';
import { rounded, type Sample } from './samples';

const RECENT_POLLS = 60;
const POLLS_PER_PAGE = 1000;
const FIGURES_PER_PAGE = 20_000;
const FIGURE_BYTES = 8;

export interface HistoryLimits {
  watchPolls: number;
  watchFigures: number;
  watchDays: number;
}

/** What saved watches have found. A series keeps its place for good, so a poll is only numbers. */
export class History {
  private readonly slices = new TimeSlices();

  constructor(
    private readonly store: WatchStore,
    private readonly limits: HistoryLimits,
  ) {}

  /** Skips what is stored already. */
  append(id: string, samples: readonly Sample[]): Promise<void> {
    return this.store.append(id, (stored) => {
      const fresh = samples.filter(({ at }) => at > stored.polledAt);
      return fresh.length > 0 ? pack(stored, fresh) : undefined;
    });
  }

  /** Drops the oldest polls of a watch that is past a limit. */
  async trim({ id, series }: { id: string } & WatchProgress): Promise<void> {
    const { watchPolls, watchFigures, watchDays } = this.limits;
    const kept = Math.min(watchPolls, Math.floor(watchFigures / seriesIn({ series }).length));
    await this.store.trim(id, kept, Date.now() - watchDays * DAY_MS);
  }

  async *pages(id: string, series: Series[], { from, to }: Span): AsyncGenerator<Sample[]> {
    const size = Math.min(POLLS_PER_PAGE, Math.ceil(FIGURES_PER_PAGE / series.length));
    for (let next = from; ;) {
      const records = await this.store.samples(id, { from: next, to }, size);
      yield records.map((record) => unpack(record, series));
      if (records.length < size) return;
      next = records.at(-1)!.at + 1;
      await this.slices.share();
    }
  }

  async chart(
    watch: { id: string } & WatchProgress,
    intervalMs: number,
    span: Span,
    points: number,
  ): Promise<WatchData> {
    const { count, from, to } = await this.store.extent(watch.id, span);
    const series = seriesIn(watch);
    const isThinned = count > points;
    const stepMs = isThinned ? stepFor((to - from + 1) / (points - 1), intervalMs) : intervalMs;
    const thinner = new Thinner(stepMs);
    const samples: Sample[] = [];
    for await (const page of this.pages(watch.id, series, { from, to })) {
      if (isThinned) for (const sample of page) thinner.add(sample);
      else samples.push(...page);
    }
    const data = toChartData(isThinned ? thinner.finish() : samples, stepMs);
    return data.times.length > 0 ? data : { ...data, series, values: series.map(() => []) };
  }
}

export const seriesIn = ({ series }: Pick<WatchProgress, 'series'>): Series[] =>
  JSON.parse(series) as Series[];

/** It ends at the watch's latest poll, so that no sample has a series that the reader lacks. */
export function spanOf({ from = 0, to, lastSeconds }: WatchRange, polledAt: number): Span {
  if (to !== undefined && to < from) {
    throw fieldFault('to', 'The range ends before it begins.');
  }
  const start = lastSeconds ? (to ?? Date.now()) - lastSeconds * 1000 : from;
  return { from: start, to: Math.min(to ?? polledAt, polledAt) };
}

const stepFor = (leastMs: number, intervalMs: number): number =>
  Math.ceil(leastMs / intervalMs) * intervalMs;

function pack(
  stored: WatchProgress,
  samples: readonly Sample[],
): { progress: WatchProgress; records: SampleRecord[] } {
  const limit = LIMITS.watchSeries;
  const series = seriesIn(stored);
  const places = new Map(series.map(({ oid }, place) => [oid, place]));
  const recent = JSON.parse(stored.recent) as (number | null)[];
  let { problem } = samples.at(-1)!;
  const records = samples.map((sample) => {
    const figures: number[] = [];
    for (const [at, each] of sample.series.entries()) {
      const place = places.get(each.oid) ?? series.length;
      if (place >= limit) {
        problem ??= toProblem(new MibdeckError('too-many-series', { limit }));
        continue;
      }
      places.set(each.oid, place);
      series[place] = each;
      figures[place] = sample.figures[at] ?? NaN;
    }
    if (!sample.follows && recent.length > 0) recent.push(null);
    recent.push(totalOf(figures, series));
    const bytes = encodeFigures(figures);
    const { at, follows, restarted } = sample;
    return { at, follows: Number(follows), restarted: Number(restarted), figures: bytes };
  });
  const progress = {
    series: JSON.stringify(series),
    recent: JSON.stringify(recent.slice(-RECENT_POLLS)),
    polledAt: samples.at(-1)!.at,
    problem: problem ? JSON.stringify(problem) : null,
  };
  return { progress, records };
}

/** For the small chart in the list: the sum of the series that have the first one's unit. */
function totalOf(figures: readonly number[], series: readonly Series[]): number | null {
  const alike = figures.filter(
    (one, at) => !Number.isNaN(one) && series[at]!.unit === series[0]!.unit,
  );
  return alike.length > 0 ? rounded(alike.reduce((sum, one) => sum + one)) : null;
}

/** A series that the poll lacks has left a hole in the array. */
function encodeFigures(figures: readonly (number | undefined)[]): Buffer {
  const bytes = Buffer.alloc(figures.length * FIGURE_BYTES);
  for (const [at, one] of figures.entries()) bytes.writeDoubleLE(one ?? NaN, at * FIGURE_BYTES);
  return bytes;
}

function unpack(
  { at, follows, restarted, figures: bytes }: SampleRecord,
  series: Series[],
): Sample {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const figures = new Float64Array(bytes.byteLength / FIGURE_BYTES);
  for (let place = 0; place < figures.length; place++) {
    figures[place] = view.getFloat64(place * FIGURE_BYTES, true);
  }
  return { at, series, figures, follows: follows === 1, restarted: restarted === 1 };
}
