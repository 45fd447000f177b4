import { statSync } from 'node:fs';

/** How far apart two changes must be to get different times, on fine and coarse file systems. */
const FINE_TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/**
 * Text that any change to the file alters, even one that keeps its size and modification time.
 * There is none for a file changed so lately that a further change might not show.
 */
export function stampOf(file: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    const tick = ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
    if (Math.abs(Date.now() - ctimeMs) < tick) return undefined;
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'absent';
  }
}

export type Stamper = typeof stampOf;

/** Looks at each file once, so it serves one load and no more. */
export function rememberStamps(): Stamper {
  const stamps = new Map<string, string | undefined>();
  return (file) => {
    if (!stamps.has(file)) stamps.set(file, stampOf(file));
    return stamps.get(file);
  };
}
