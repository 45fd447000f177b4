import { OUTPUT_ENCODING } from '@/server/netsnmp/output';

/** Prints lines, and resolves once the reader has taken them, so that a slow pipe slows the walk. */
export function printLines(lines: readonly string[]): Promise<void> {
  return new Promise((resolve) => {
    if (lines.length === 0) return resolve();
    process.stdout.write(`${lines.join('\n')}\n`, OUTPUT_ENCODING, () => resolve());
  });
}

export function printError(...lines: string[]): void {
  process.stderr.write(`${lines.join('\n')}\n`);
}

/** Hints are for people. A script sees only the lines that it knows. */
export function printHint(hint: string | undefined): void {
  if (hint && process.stderr.isTTY) printError(hint);
}

/** As in `mibdeck walk … | head`: a reader that has left is no failure. */
export function endOnClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') printError(`mibdeck: cannot write the output: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? 0 : 1);
  });
}
