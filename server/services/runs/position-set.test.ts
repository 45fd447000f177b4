import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PositionSet } from './position-set';

test('a slice and a count are those of the sorted positions', () => {
  const position = fc.oneof(fc.nat(100), fc.nat(100_000));
  const positions = fc.uniqueArray(position, { maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(positions, fc.nat(220), fc.nat(220), (added, start, length) => {
      const set = new PositionSet();
      for (const each of added) set.add(each);
      const sorted = added.toSorted((a, b) => a - b);
      expect(set.size).toBe(added.length);
      expect(set.slice(start, start + length)).toEqual(sorted.slice(start, start + length));
      for (const bound of [start, ...added.slice(0, 5), 200_000]) {
        expect(set.countBelow(bound)).toBe(sorted.filter((each) => each < bound).length);
      }
    }),
  );
});
