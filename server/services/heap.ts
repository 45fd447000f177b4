import { setFlagsFromString } from 'node:v8';

const LARGE_LIBRARY_OBJECTS = 50_000;

/**
 * A walk makes garbage fast and keeps next to none. Left alone, V8 lets the heap reach four times
 * what is live before it collects. With a large library, even half of what is live is too much.
 */
export function keepHeapSmall(libraryObjects: number): void {
  setFlagsFromString(`--heap-growing-percent=${libraryObjects > LARGE_LIBRARY_OBJECTS ? 10 : 50}`);
}
