import { expect, test } from 'vitest';
import { linesOf, oidsOf, plainLine, requireSame } from './compare';

const WALK = `.1.3.1 = Hex-STRING: 00 01 \n02 \n.1.3.2 = INTEGER: 5\n`;
const END =
  '.1.3.2 = No more variables left in this MIB View (It is past the end of the MIB tree)\n';

test('the end of the MIB and the later lines of a value are not varbinds', () => {
  expect(oidsOf(WALK + END)).toEqual(['.1.3.1', '.1.3.2']);
  expect(linesOf(`${WALK}End of MIB\n`)).toEqual(linesOf(WALK));
  expect(linesOf(WALK)).toHaveLength(3);
});

test.each([
  ['changed', ['a', 'x'], /item 2 should be\s+b\s+but is\s+x/],
  ['missing', ['a'], /item 2 should be\s+b\s+but is\s+the end/],
  ['repeated', ['a', 'b', 'b'], /item 3 should be\s+the end/],
  ['out of order', ['b', 'a'], /item 1/],
])('a varbind that is %s fails the comparison', (_, actual, message) => {
  expect(() => requireSame('A walk', ['a', 'b'], actual)).toThrow(message);
});

test('equal walks pass, unless both are empty', () => {
  expect(() => requireSame('A walk', ['a'], ['a'])).not.toThrow();
  expect(() => requireSame('A walk', [], [])).toThrow('nothing to compare');
});

test("a Counter64 is expected from npm's package as its encoding", () => {
  const lines = [0n, 127n, 128n, 256n].map((value) =>
    plainLine({ oid: [1, 3], value: { type: 'Counter64', value } }),
  );
  expect(lines).toEqual(['.1.3 = 00', '.1.3 = 7f', '.1.3 = 0080', '.1.3 = 0100']);
});
