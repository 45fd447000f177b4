import type { Series, WatchData } from '@/lib/api/watches';
import { rounded, type Sample } from './samples';

/** Lays samples out by series. `since` is the time of the sample before them, if one was sent. */
export function toChartData(samples: readonly Sample[], stepMs: number, since?: number): WatchData {
  const times: number[] = [];
  const restarts: number[] = [];
  const columns = new Map<string, { series: Series; figures: (number | null)[] }>();
  let last = since;
  for (const { at, series, figures, follows, restarted } of samples) {
    // A chart joins neighbouring points, so downtime needs an empty one.
    if (!follows && last !== undefined) times.push(last + Math.min(stepMs, (at - last) / 2));
    for (const [place, each] of series.entries()) {
      const column = columns.get(each.oid) ?? { series: each, figures: [] };
      const figure = figures[place] ?? NaN;
      column.series = each;
      if (!Number.isNaN(figure)) column.figures[times.length] = figure;
      columns.set(each.oid, column);
    }
    times.push(at);
    if (restarted) restarts.push(at);
    last = at;
  }
  const all = [...columns.values()];
  return {
    series: all.map(({ series }) => series),
    times,
    values: all.map(({ figures }) => times.map((_, at) => figures[at] ?? null)),
    restarts,
    stepSeconds: stepMs / 1000,
    problem: samples.at(-1)?.problem,
  };
}

interface Step {
  number: number;
  first: Sample;
  /** Of each series. */
  sums: Float64Array;
  counts: Uint32Array;
}

/** Means over steps that begin at whole multiples, so that a chart keeps its shape as it moves. */
export class Thinner {
  private readonly thinned: Sample[] = [];
  private step: Step | undefined;

  /** All the samples have the same series. */
  constructor(private readonly stepMs: number) {}

  add(sample: Sample): void {
    const number = Math.floor(sample.at / this.stepMs);
    if (number !== this.step?.number) {
      // Downtime that is shorter than a step is too short to draw.
      const follows = sample.follows || number - 1 === this.step?.number;
      const { length } = sample.series;
      this.finish();
      this.step = {
        number,
        first: { ...sample, follows },
        sums: new Float64Array(length),
        counts: new Uint32Array(length),
      };
    }
    const { first, sums, counts } = this.step;
    first.restarted ||= sample.restarted;
    for (let place = 0; place < Math.min(sums.length, sample.figures.length); place++) {
      const figure = sample.figures[place]!;
      if (Number.isNaN(figure)) continue;
      sums[place]! += figure;
      counts[place]!++;
    }
  }

  finish(): Sample[] {
    if (this.step) {
      const { first, sums, counts } = this.step;
      this.thinned.push({ ...first, figures: sums.map((sum, at) => rounded(sum / counts[at]!)) });
      this.step = undefined;
    }
    return this.thinned;
  }
}
