import { vi } from 'vitest';

/** Long enough for the slowest machine. It costs nothing once the condition holds. */
const PATIENCE = { timeout: 25_000, interval: 15 };

/** Gives the check's result once it no longer throws. */
export const eventually = <Result>(check: () => Result | Promise<Result>) =>
  vi.waitFor(check, PATIENCE);

/** Gives the first result that is truthy. */
export const until = <Result>(look: () => Result | Promise<Result>) => vi.waitUntil(look, PATIENCE);
