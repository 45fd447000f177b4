import { setFlagsFromString } from 'node:v8';

/**
 * A walk makes garbage fast and keeps next to none. Left alone, V8 lets the heap reach four times
 * what is live before it collects.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=50');
}
