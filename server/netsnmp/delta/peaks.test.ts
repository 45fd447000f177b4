import { expect, test } from 'vitest';
import { applyFlags } from '../getopt';
import { deltaLines } from './layout';
import { deltaTool } from './options';
import { withPeaks } from './peaks';

test('a report has the mean and the peak of the polls that had a number', () => {
  const settings = { ...deltaTool().settings, peakPolls: 3 };
  const polls = [7n, undefined, 2n].map((delta) => [{ name: 'in', delta, max: 7 }]);
  expect(deltaLines(withPeaks(polls, settings), new Date(), settings)).toEqual([
    'in /1 sec: 4\t(1 sec Peak: 7)',
  ]);
});

test.for(['-CsF', '-Cl', '-CL'])('%s is refused where files are not allowed', (word) => {
  const { C } = deltaTool().flags;
  expect(() => applyFlags([word, 'name'], { C }, {}, Infinity, false)).toThrow(
    expect.objectContaining({ code: 'local-option' }),
  );
});
