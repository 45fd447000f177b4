import { randomInt } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { supervise } from './supervise';
import { TARGETS } from './targets';

function refuse(reason: string): never {
  console.error(
    `${reason}\nUsage: npm run fuzz -- [--seconds N] [--seed N] [--jobs N] [TARGET...]`,
  );
  console.error(`Targets: ${Object.keys(TARGETS).join(', ')}`);
  process.exit(2);
}

function readArguments(): { names: string[]; seconds: number; seed: number; jobs: number } {
  const option = (otherwise: number): { type: 'string'; default: string } => ({
    type: 'string',
    default: `${otherwise}`,
  });
  const count = (text: string): number =>
    /^[1-9]\d*$/.test(text) ? Number(text) : refuse(`${text} is not a whole number above 0.`);
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        seconds: option(600),
        seed: option(randomInt(1, 2 ** 31)),
        jobs: option(availableParallelism()),
      },
    });
    const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
    if (unknown !== undefined) refuse(`There is no target ${unknown}.`);
    return {
      names: [...new Set(positionals.length > 0 ? positionals : Object.keys(TARGETS))],
      seconds: count(values.seconds),
      seed: count(values.seed),
      jobs: count(values.jobs),
    };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { names, seconds, seed, jobs } = readArguments();
const folder = mkdtempSync(join(tmpdir(), 'mibdeck-fuzz-'));
console.log(`Fuzzing ${names.join(', ')} for ${seconds} s of CPU each, with seed ${seed}.`);

async function takeTurns(): Promise<void> {
  for (let name = names.shift(); name; name = names.shift()) {
    if (!(await supervise(name, { folder, seconds, seed }))) process.exitCode = 1;
  }
}

await Promise.all(Array.from({ length: Math.min(jobs, names.length) }, takeTurns));
if (process.exitCode) console.log(`The findings are in ${folder}.`);
else rmSync(folder, { recursive: true });
