import { createRequire } from 'node:module';
import type * as Real from 'better-auth/crypto';
import { onTestFinished } from 'vitest';

// Vitest puts this in place of better-auth/crypto. The hashes are the real ones, but each is worked
// out once in a worker, as hundreds of tests sign in with the same password.
const real: typeof Real = await import(
  createRequire(import.meta.url).resolve('better-auth/crypto')
);

let isRemembering = true;

/** For a test that races requests against each other, which needs the time that hashing takes. */
export function hashEveryTime(): void {
  isRemembering = false;
  onTestFinished(() => void (isRemembering = true));
}

function remembered<Input, Result>(work: (input: Input) => Promise<Result>) {
  const results = new Map<string, Promise<Result>>();
  return (input: Input) => {
    if (!isRemembering) return work(input);
    const key = JSON.stringify(input);
    if (!results.has(key)) results.set(key, work(input));
    return results.get(key)!;
  };
}

export const hashPassword = remembered(real.hashPassword);
export const verifyPassword = remembered(real.verifyPassword);
