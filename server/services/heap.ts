import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * How far the heap may grow past what is live before it is collected, in per cent. Left alone, V8
 * allows up to 300, and a walk makes garbage fast.
 */
const GROWTH = { usual: 50, tight: 10 };

export function limitHeapGrowth(limit: keyof typeof GROWTH): void {
  setFlagsFromString(`--heap-growing-percent=${GROWTH[limit]}`);
}

/** It holds up the server for a moment, so it is for when tens of megabytes were just let go. */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
