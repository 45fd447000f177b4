import { linkedVerb } from '../cli/link';

/** Runs a command that has a bundle to itself, because scripts call it in loops. */
export function runAlone(run: (args: string[]) => Promise<number>): void {
  process.exitCode = 1;
  // With nothing left to do, taking the heap apart would only use time.
  process.once('beforeExit', () => process.exit());
  void run(process.argv.slice(linkedVerb() ? 2 : 3)).then((code) => (process.exitCode = code));
}
