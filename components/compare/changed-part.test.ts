import { expect, test } from 'vitest';
import { changedPart } from './changed-part';

test.each([
  ['firmware 4.2.17 stable', 'firmware 4.2.19 stable', '17'],
  ['up', 'down', 'up'],
  ['a a', 'a a a', 'a'],
  ['x 😀', 'x 😁', '😀'],
])('what marks "%s" off from "%s" is "%s"', (text, other, part) => {
  expect(text.slice(...changedPart(text, other))).toBe(part);
});
