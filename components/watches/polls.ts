import type { WatchData } from '@/lib/api/watches';

/** Milliseconds since 1970. */
export interface Span {
  from: number;
  to: number;
}

/** A silence of this many steps was a lost connection, and not a slow poll. */
const SILENT_STEPS = 2.5;

/** Adds the polls of `news` that are later than any held, and forgets those older than `keptMs`. */
export function appendPolls(
  held: WatchData | undefined,
  news: WatchData,
  keptMs: number,
): WatchData {
  if (!held) return news;
  const last = held.times.at(-1) ?? -Infinity;
  const added = news.times.filter((time) => time > last);
  const stepMs = news.stepSeconds * 1000;
  const wasSilent = held.times.length > 0 && (added[0] ?? last) - last > stepMs * SILENT_STEPS;
  const gap = wasSilent ? [last + stepMs] : [];

  const [before, after] = [figuresByOid(held), figuresByOid(news)];
  const series = new Map([...held.series, ...news.series].map((each) => [each.oid, each]));
  const times = [...held.times, ...gap, ...added];
  const values = [...series.keys()].map((oid) => [
    ...(before.get(oid) ?? held.times.map(() => null)),
    ...gap.map(() => null),
    ...(after.get(oid)?.slice(news.times.length - added.length) ?? added.map(() => null)),
  ]);
  const restarts = [...new Set([...held.restarts, ...news.restarts])];
  const to = times.at(-1) ?? 0;
  const whole = { ...news, series: [...series.values()], times, values, restarts };
  return within(whole, { from: to - keptMs, to });
}

function figuresByOid({ series, values }: WatchData): Map<string, (number | null)[] | undefined> {
  return new Map(series.map(({ oid }, position) => [oid, values[position]]));
}

export function within(data: WatchData, { from, to }: Span): WatchData {
  const start = data.times.filter((time) => time < from).length;
  const end = data.times.filter((time) => time <= to).length;
  return {
    ...data,
    times: data.times.slice(start, end),
    values: data.values.map((figures) => figures.slice(start, end)),
    restarts: data.restarts.filter((time) => time >= from && time <= to),
  };
}

/** The stretches in which no series has a figure, from the last figure before to the first after. */
export function gapsOf({ times, values }: Pick<WatchData, 'times' | 'values'>): Span[] {
  const gaps: Span[] = [];
  // The first poll of a rate has no figure, and is no gap, so none starts before a figure.
  let lastFigureAt: number | undefined;
  let open: Span | undefined;
  for (const [point, time] of times.entries()) {
    if (open) open.to = time;
    if (values.some((figures) => figures[point] !== null)) {
      lastFigureAt = time;
      open = undefined;
    } else if (!open && lastFigureAt !== undefined) {
      open = { from: lastFigureAt, to: time };
      gaps.push(open);
    }
  }
  return gaps;
}
