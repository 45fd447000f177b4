import { setFlagsFromString } from 'node:v8';
import type { Mib } from '@/server/mib/tree';

const LARGE_LIBRARY_NAMES = 50_000;

/**
 * A walk makes garbage fast and keeps next to none. Left alone, V8 lets the heap reach four times
 * what is live before it collects. With a large library, even half of what is live is too much.
 */
export function keepHeapSmall(mib: Mib): void {
  const isLarge = mib.names.size > LARGE_LIBRARY_NAMES;
  setFlagsFromString(`--heap-growing-percent=${isLarge ? 15 : 50}`);
}
