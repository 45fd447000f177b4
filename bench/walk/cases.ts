import type { Case } from '../case';
import { loopback, oneGet } from './loopback';
import { realAgent } from './real-agent';
import { lossyLink, slowLink, version1 } from './slow-link';
import { weakDevice } from './weak-device';

export const WALK_CASES: readonly Case[] = [
  { name: 'walk/link', run: slowLink },
  { name: 'walk/loopback', run: loopback },
  { name: 'walk/weak', run: weakDevice },
  { name: 'walk/v3', run: realAgent },
  { name: 'walk/loss', run: lossyLink },
  { name: 'walk/v1', run: version1 },
  { name: 'walk/get', run: oneGet },
];
