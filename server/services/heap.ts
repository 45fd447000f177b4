import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * A walk makes garbage fast and keeps next to none. Left alone, V8 lets the heap reach four times
 * what is live before it collects. With a large library, even half of what is live is too much.
 */
export function keepHeapSmall(hasLargeLibrary: boolean): void {
  setFlagsFromString(`--heap-growing-percent=${hasLargeLibrary ? 10 : 50}`);
}

/** It holds up the server for a moment, so it is for when tens of megabytes were just let go. */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
