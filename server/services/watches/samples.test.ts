import { expect, test } from 'vitest';
import { Thinner, toChartData } from './chart-data';
import { measure } from './measure';
import type { Poll } from './probe';
import { Sampler } from './samples';

interface Told {
  count?: number;
  uptime?: number;
  epoch?: number;
  source?: string;
  takes?: number;
}

/** Polls at the given seconds, of a watch whose interval is 10. One without a count is missed. */
function samplesOf(polls: Record<number, Told>) {
  const sampler = new Sampler(10_000);
  return Object.entries(polls).map(([second, told]) => {
    const startedAt = Number(second) * 1000;
    const { count, epoch, source = 'a', takes = 0, uptime = 1e6 + startedAt / 10 } = told;
    const at = startedAt + takes * 1000;
    const poll: Poll = { startedAt, endedAt: at };
    if (count !== undefined) {
      const figure = measure({ type: 'Counter32', value: count }, undefined)!;
      const measured = [{ oid: '1.3', name: 'n', label: '', at, epoch, ...figure }];
      poll.answer = { source, uptime: { at, uptime }, measured };
    }
    return sampler.take(poll)!;
  });
}
const chart = (polls: Record<number, Told>) => toChartData(samplesOf(polls), 10_000);
const line = (polls: Record<number, Told>) => chart(polls).values[0];

test('a counter becomes a rate, across a wrap', () => {
  const polls = { 0: { count: 2 ** 32 - 150 }, 10: { count: 2 ** 32 - 50 }, 20: { count: 250 } };
  expect(line(polls)).toEqual([null, 10, 30]);
});

test('a missed poll is a gap, and the next rate is over the whole time', () => {
  expect(line({ 0: { count: 0 }, 10: {}, 20: { count: 400 } })).toEqual([null, null, 20]);
});

test('after a long silence, in which a counter may have wrapped twice, rates start afresh', () => {
  const polls = { 0: { count: 0 }, 10: {}, 20: {}, 30: {}, 40: { count: 9 }, 50: { count: 19 } };
  expect(line(polls)).toEqual([null, null, null, null, null, 1]);
});

test('a restart is marked, and is not taken for a wrap', () => {
  const data = chart({
    0: { count: 5000 },
    10: { count: 20, uptime: 300 },
    20: { count: 70, uptime: 1300 },
  });
  expect(data).toMatchObject({ values: [[null, null, 5]], restarts: [10_000] });
});

test('nor is a restart in the middle of a poll', () => {
  const polls = {
    0: { count: 5000 },
    10: { count: 6000, uptime: 100, takes: 4 },
    20: { count: 70, uptime: 700 },
  };
  expect(line(polls)).toEqual([null, null, null]);
});

test.each([{ epoch: 7 }, { source: 'b' }])('counters start afresh with %o', (change) => {
  const polls = { 0: { count: 900 }, 10: { count: 5, ...change }, 20: { count: 25, ...change } };
  expect(chart(polls)).toMatchObject({ values: [[null, null, 2]], restarts: [] });
});

test('downtime gets an empty point, but a slow device does not', () => {
  expect(chart({ 0: { count: 0 }, 10: { count: 10 }, 900: { count: 20 } }).times).toEqual([
    0, 10_000, 20_000, 900_000,
  ]);
  expect(line({ 0: { count: 0, takes: 50 }, 51: { count: 102, takes: 50 } })).toEqual([null, 2]);
});

test('thinning takes means without the gaps, and keeps downtime and restarts', () => {
  const thinner = new Thinner(30_000);
  const polls = {
    0: { count: 0 },
    10: { count: 100 },
    20: { count: 400 },
    30: {},
    40: {},
    50: {},
    300: { count: 0, uptime: 100 },
    310: { count: 70, uptime: 1100 },
  };
  for (const sample of samplesOf(polls)) thinner.add(sample);
  expect(toChartData(thinner.finish(), 30_000)).toMatchObject({
    times: [0, 30_000, 60_000, 300_000],
    values: [[20, null, null, 7]],
    restarts: [300_000],
  });
});
