import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CurrentInput } from './current-input';
import { HANG_SIGNAL } from './hang';

const HEAP_MIB = 384;
/** Node's exit status when nothing is left to run but a top-level `await` has not settled. */
const UNSETTLED = 13;

export interface Campaign {
  /** Where findings are saved. */
  folder: string;
  /** Of CPU time, for each target. */
  seconds: number;
  seed: number;
}

/** Fuzzes a target in a process of its own, which may hang or die. True if nothing was found. */
export async function supervise(
  name: string,
  { folder, seconds, seed }: Campaign,
): Promise<boolean> {
  const worker = fork(
    new URL('worker.mjs', import.meta.url),
    [name, folder, `${seconds}`, `${seed}`],
    { execArgv: [`--max-old-space-size=${HEAP_MIB}`] },
  );
  const [status, signal] = await once(worker, 'exit');

  // A worker that reaches its end leaves no input behind.
  const current = new CurrentInput(folder, name);
  const input = current.read();
  if (input) {
    const file = join(folder, `${name}-fatal`);
    writeFileSync(file, input);
    current.remove();
    const hangs = signal === HANG_SIGNAL || status === UNSETTLED;
    console.log(`${file}: ${hangs ? 'It hangs.' : `The process ended with ${signal ?? status}.`}`);
  }
  return status === 0;
}
