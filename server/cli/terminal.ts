import { OUTPUT_ENCODING } from '@/server/netsnmp/output';

/** Every control but a tab and a line's end, and the marks that reorder a line. */
const CONTROLS = /[^\P{Cc}\t\n\r]|\r(?!\n)|[\u202a-\u202e\u2066-\u2069]/gu;

/** Net-SNMP passes on a device's escapes. A pipe gets the same bytes, but a terminal gets dots. */
function defuse(text: string): string {
  return text.replace(CONTROLS, '.');
}

/** Only ASCII and whole UTF-8 characters are looked at, so that text in another charset passes. */
function defuseBytes(bytes: Uint8Array): Uint8Array {
  const text = Buffer.from(bytes)
    .toString('latin1')
    .replace(/(?:[\0-\x7f]|\xc2[\x80-\xbf]|\xe2[\x80-\xbf]{2})+/g, (run) =>
      Buffer.from(defuse(Buffer.from(run, 'latin1').toString())).toString('latin1'),
    );
  return Buffer.from(text, 'latin1');
}

/** For a line that quotes a file or a device. It stays one line, in a log as on a terminal. */
export function withoutControls(line: string): string {
  return line.replace(/\p{Cc}/gu, '?');
}

/** Resolves once the reader has taken the bytes, so that a slow pipe slows the walk. */
export function printBytes(bytes: Uint8Array): Promise<void> {
  const shown = process.stdout.isTTY ? defuseBytes(bytes) : bytes;
  return new Promise((resolve) => process.stdout.write(shown, () => resolve()));
}

export function printLines(lines: readonly string[]): Promise<void> {
  return printBytes(Buffer.from([...lines, ''].join('\n'), OUTPUT_ENCODING));
}

/** Prints a line of JSON for each record. */
export function printJson(
  records: readonly unknown[],
  replacer?: (key: string, value: unknown) => unknown,
): Promise<void> {
  return printBytes(
    Buffer.from(records.map((each) => `${JSON.stringify(each, replacer)}\n`).join('')),
  );
}

export function printError(...lines: string[]): void {
  writeError(`${lines.join('\n')}\n`);
}

/** Nobody can be told that standard error has closed, so the command goes on. */
export function writeError(text: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(process.stderr.isTTY ? defuse(text) : text);
}

/** Hints are for people. A script sees only the lines that it knows. */
export function printHint(hint: string | undefined): void {
  if (hint && process.stderr.isTTY) printError(hint);
}

/** As in `mibdeck walk … | head`: a reader that has left is no failure. */
export function endOnClosedPipe(codes = { closed: 0, failed: 1 }): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') printError(`mibdeck: cannot write the output: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? codes.closed : codes.failed);
  });
}
