import { expect, test } from 'vitest';
import { Link } from './link';

test('requests share a link without waiting for each other', () => {
  const link = new Link({ delayMs: 20 });
  expect([0, 1, 2, 21].map((now) => link.carry(now, 50))).toEqual([20, 21, 22, 41]);
  expect(link.traffic).toEqual({
    requests: 4,
    varbinds: 200,
    dropped: 0,
    lost: 0,
    mostInFlight: 3,
  });
});

test('a device works on one request at a time', () => {
  const link = new Link({ delayMs: 20, varbindMicros: 250 });
  expect([link.carry(0, 40), link.carry(1, 2), link.carry(15, 1)]).toEqual([30, 30.5, 35.25]);
});

test('a full queue drops requests, and replies on the link take no place in it', () => {
  const link = new Link({ delayMs: 100, varbindMicros: 1000, queue: 3 });
  expect([0, 0, 0, 0, 9, 10].map((now) => link.carry(now, 10))).toEqual([
    110,
    120,
    130,
    undefined,
    undefined,
    140,
  ]);
  expect(link.traffic).toMatchObject({ requests: 6, dropped: 2, varbinds: 40, mostInFlight: 4 });
});

test('loss strikes in both directions, and follows its seed', () => {
  const run = (seed: number) => {
    const link = new Link({ loss: 0.1, seed });
    return {
      dues: Array.from({ length: 10_000 }, (_, now) => link.carry(now, 1)),
      ...link.traffic,
    };
  };
  const { dues, lost, varbinds } = run(1);
  expect(dues.filter((due) => due === undefined)).toHaveLength(lost);
  expect(lost / 10_000).toBeCloseTo(0.19, 1);
  expect(varbinds / 10_000).toBeCloseTo(0.9, 1);
  expect(run(1).dues).toEqual(dues);
  expect(run(2).dues).not.toEqual(dues);
});
