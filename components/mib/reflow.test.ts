import { expect, test } from 'vitest';
import { reflow } from './reflow';

test('wrapped lines are joined and paragraphs kept', () => {
  expect(reflow('The state of\n     the fan.\n   \n     It may\r\n  change.')).toEqual([
    'The state of the fan.',
    'It may change.',
  ]);
});

test('list items keep their own lines', () => {
  expect(reflow('One of:\n  - slow, when\n    cool\n  (2) fast')).toEqual([
    'One of:\n- slow, when cool\n(2) fast',
  ]);
});
