import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export type Command = readonly [program: string, ...args: string[]];

export interface Timed {
  ms: number;
  /** One character for each byte. */
  output: string;
}

/** Times a whole process that has none of this machine's SNMP settings and prints to a file. */
export async function timeCommand([program, ...args]: Command, scratch: string): Promise<Timed> {
  // Kept between runs, so that Net-SNMP makes its folders only once.
  const home = join(scratch, 'home');
  mkdirSync(home, { recursive: true });
  const env = { PATH: process.env.PATH, HOME: home, SNMPCONFPATH: home, SNMP_PERSISTENT_DIR: home };
  const folder = mkdtempSync(join(scratch, 'run-'));
  const read = (name: string): string => readFileSync(join(folder, name), 'latin1');
  const files = ['output', 'errors'].map((name) => openSync(join(folder, name), 'w'));
  try {
    const start = performance.now();
    const child = spawn(program, args, {
      // Next's types make NODE_ENV a required member.
      env: env as Partial<NodeJS.ProcessEnv> as NodeJS.ProcessEnv,
      stdio: ['ignore', ...files],
    });
    const [code] = await once(child, 'exit');
    const ms = performance.now() - start;
    if (code !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${read('errors')}`);
    return { ms, output: read('output') };
  } finally {
    files.forEach((file) => closeSync(file));
    rmSync(folder, { recursive: true });
  }
}

/** Runs each in turn, round after round, so that a change in the machine's load falls on all. */
export async function inTurns<T>(
  rounds: number,
  runs: readonly (() => Promise<T>)[],
): Promise<T[][]> {
  const results = runs.map((): T[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, run] of runs.entries()) results[at]!.push(await run());
  }
  return results;
}
