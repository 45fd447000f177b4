import uPlot from 'uplot';
import { formatDay } from '../../ui/moment';
import { formatTicks } from '../figures';
import type { Line } from '../lines';
import { labelFont, token } from './marks';

export type LineLook = Pick<Line, 'colour' | 'isRate'>;

/** More washes than this would muddy one another. */
const MOST_FILLED = 3;
const MINUTE_MS = 60_000;
const LABEL_CHARACTER_PX = 6.5;

function timeLabel(time: number, stepMs: number): string {
  const date = new Date(time);
  const clock = date.toLocaleTimeString('en-GB');
  if (clock === '00:00:00') return formatDay(date);
  return stepMs < MINUTE_MS ? clock : clock.slice(0, 5);
}

/** A figure between two gaps has no line, so it gets a dot. */
function lonePoints({ data }: uPlot, position: number): number[] {
  const figures = Array.from<number | null | undefined>(data[position] ?? []);
  const isKnown = (point: number): boolean => typeof figures[point] === 'number';
  return [...figures.keys()].filter((at) => isKnown(at) && !isKnown(at - 1) && !isKnown(at + 1));
}

function wash({ ctx, bbox }: uPlot, colour: string): CanvasGradient {
  const gradient = ctx.createLinearGradient(0, bbox.top, 0, bbox.top + bbox.height);
  gradient.addColorStop(0, `${token(colour)}38`);
  gradient.addColorStop(1, `${token(colour)}05`);
  return gradient;
}

/** How a chart looks. All the charts of a page share one cursor. */
export function chartOptions(unit: string, lines: readonly LineLook[]): uPlot.Options {
  const axis: uPlot.Axis = { stroke: () => token('--muted'), font: labelFont(), gap: 4 };
  const rule = { stroke: () => token('--line'), width: 1 };
  const startsAtZero = lines.some(({ isRate }) => isRate);
  return {
    width: 0,
    height: 0,
    ms: 1,
    padding: [18, 28, 0, 0],
    legend: { show: false },
    focus: { alpha: lines.length > MOST_FILLED ? 0.2 : 1 },
    cursor: {
      y: false,
      sync: { key: 'watch' },
      focus: {
        prox: 24,
        // The shared cursor must not pick a line on the charts that the pointer is not over.
        dist: ({ over }, _line, _point, y, at) => (over.matches(':hover') ? y - at : Infinity),
      },
      drag: { setScale: false, dist: 6 },
      bind: { dblclick: () => null },
      points: {
        one: lines.length > MOST_FILLED,
        size: 7,
        fill: (_, position) => `var(${lines[position - 1]?.colour})`,
      },
    },
    scales: {
      y: {
        range(_, min: number | null, max: number | null) {
          if (min === null || max === null || (min === 0 && max === 0)) return [0, 1];
          return uPlot.rangeNum(startsAtZero ? 0 : min, max, 0.1, true);
        },
      },
    },
    axes: [
      {
        ...axis,
        size: 28,
        // Never two ticks in a second, which would read alike.
        space: (_, _axis, from, to, width) => Math.max(96, (width * 600) / (to - from)),
        grid: { show: false },
        ticks: { ...rule, size: 4 },
        values: (_, times, _axis, _space, stepMs) => times.map((time) => timeLabel(time, stepMs)),
      },
      {
        ...axis,
        space: (_, _axis, _min, _max, height) => Math.min(44, height / 4),
        grid: rule,
        ticks: { show: false },
        values: (_, ticks) => formatTicks(ticks, unit),
        size: (_, labels: string[] | null) =>
          Math.max(80, ...(labels ?? []).map(({ length }) => length * LABEL_CHARACTER_PX + 16)),
      },
    ],
    series: [
      {},
      ...lines.map(({ colour }): uPlot.Series => ({
        stroke: () => token(colour),
        fill: lines.length <= MOST_FILLED ? (plot) => wash(plot, colour) : undefined,
        width: 1.5,
        pxAlign: false,
        points: { show: false, filter: lonePoints, size: 5, fill: () => token(colour) },
      })),
    ],
  };
}
