import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findStringLines, tokenise } from './highlight';

const coloured = (line: string, inString = false) =>
  tokenise(line, inString)
    .filter(({ kind }) => kind !== 'plain')
    .map(({ kind, text }) => `${kind} ${text}`);

test('a line is split into words, numbers, strings and a comment', () => {
  expect(coloured(`mib-2 OBJECT-TYPE (-1..'ff'H) "a -- b" up--"why`)).toEqual([
    'name mib-2',
    'keyword OBJECT-TYPE',
    'number -1',
    "number 'ff'H",
    'string "a -- b"',
    'name up',
    'comment --"why',
  ]);
  expect(coloured('ends here" STATUS', true)).toEqual(['string ends here"', 'keyword STATUS']);
});

test('a string runs over lines, but not from a comment or past a definition', () => {
  const lines = ['-- 19" rack', 'DESCRIPTION "one', '-- two"', 'UNITS "stray', 'x', 'next OBJECT'];
  expect(findStringLines(lines, new Set([6]))).toEqual([false, false, true, false, true, false]);
});

test('the tokens of any line spell that line', () => {
  fc.assert(
    fc.property(fc.string(), fc.boolean(), (line, inString) => {
      expect(
        tokenise(line, inString)
          .map(({ text }) => text)
          .join(''),
      ).toBe(line);
    }),
  );
});
