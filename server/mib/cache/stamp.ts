import { type Stats, statSync } from 'node:fs';

/** How far apart two changes must be to get different times, on fine and coarse file systems. */
const FINE_TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/**
 * Text that any change to the file alters, even one that keeps its size and modification time.
 * There is none for a file changed so lately that a further change might not show.
 */
export function stampOf(file: string, stats?: Stats): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = stats ?? statSync(file);
    const tick = ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
    if (Math.abs(Date.now() - ctimeMs) < tick) return undefined;
    return [ino, size, mtimeMs, ctimeMs].join(' ');
  } catch {
    return 'absent';
  }
}

/**
 * The stamps of one load. Each file keeps its first, which is taken no later than its opening, so
 * a change during the load is not missed.
 */
export class Stamps {
  readonly #taken = new Map<string, string | undefined>();

  readonly of = (file: string, stats?: Stats): string | undefined => {
    if (!this.#taken.has(file)) this.#taken.set(file, stampOf(file, stats));
    return this.#taken.get(file);
  };

  /** One for them all, if each has one. */
  ofAll(files: readonly string[]): string | undefined {
    const stamps = files.map((file) => this.of(file));
    return stamps.includes(undefined) ? undefined : [...files, ...stamps].join('\n');
  }
}
