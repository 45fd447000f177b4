import type { Case } from '../case';
import { crowd } from './crowd';
import { firstRows } from './first-rows';
import { largeWalk } from './large-walk';

export const CONSOLE_CASES: readonly Case[] = [
  { name: 'console/first-rows', run: firstRows },
  { name: 'console/large', run: largeWalk },
  { name: 'console/crowd', run: crowd },
];
