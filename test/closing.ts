import { afterAll, onTestFinished } from 'vitest';

interface Resource {
  close(): unknown;
}

/** Closes something when the running test ends. */
export function closing<Opened extends Resource>(resource: Opened): Opened {
  onTestFinished(async () => void (await resource.close()));
  return resource;
}

/** Closes something that a file's tests share when the last of them ends. */
export function closingAfterAll<Opened extends Resource>(resource: Opened): Opened {
  afterAll(async () => void (await resource.close()));
  return resource;
}
