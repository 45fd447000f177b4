import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_TRACK_PX, offsetAt, offsetShowing, scrollGeometry } from './scroll-geometry';

test('a list that fits the track scrolls pixel for pixel', () => {
  const geometry = scrollGeometry(28_000, 600);
  expect(geometry.track).toBe(28_000);
  expect(offsetAt(1234, geometry)).toBe(1234);
});

test('the scrollbar reaches both ends of a list of any length', () => {
  const lists = [fc.integer({ min: 200, max: 5_000_000 }), fc.integer({ min: 100, max: 2000 })];
  fc.assert(
    fc.property(...lists, (rows, viewport) => {
      const geometry = scrollGeometry(rows * 28, viewport);
      expect(geometry.track).toBeLessThanOrEqual(MAX_TRACK_PX);
      expect(offsetAt(0, geometry)).toBe(0);
      expect(offsetAt(geometry.track - viewport - 0.5, geometry)).toBe(rows * 28 - viewport);
    }),
  );
});

test('showing a row scrolls no further than it must', () => {
  expect(offsetShowing(280, 28, 100, 600)).toBe(100);
  expect(offsetShowing(28, 28, 100, 600)).toBe(28);
  expect(offsetShowing(2800, 28, 100, 600)).toBe(2228);
});
