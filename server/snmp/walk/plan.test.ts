import { expect, test } from 'vitest';
import { NULL } from '@/lib/value';
import { Chain } from './chain';
import { nextMove } from './plan';

test('a range that an earlier one has passed is neither continued nor split', () => {
  const chain = new Chain([1]);
  for (const arc of [2, 3, 4]) chain.addLandmark([1, arc]);
  const passed = chain.split(chain.head, 1);
  chain.split(chain.head, 0).isBusy = true;
  expect(nextMove(chain, 8, true)).toMatchObject({ kind: 'advance', range: chain.head });

  chain.head.take([{ oid: [1, 9], value: NULL }], [1], 1);
  chain.join();
  expect(chain.ranges).toContain(passed);
  expect(nextMove(chain, 8, false)).toBeUndefined();
});
