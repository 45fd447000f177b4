import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { cpuMs } from './cpu-time';
import { CurrentInput } from './current-input';
import { shrink, signatureOf } from './finding';
import { Search } from './search';
import { fixturesOf } from './seeds/files';
import type { Target } from './target';
import { TARGETS } from './targets';

const SLOW_MS = 1000;
const SLOW_INPUTS = 5;
/** The heap has its own cap. This one is for buffers, which lie outside it. */
const MAX_RSS_KIB = 1024 * 1024;

const [name = '', folder = '', seconds, seed] = process.argv.slice(2);
const current = new CurrentInput(folder, name);
const target = watched(await TARGETS[name]!());
target.seeds.push(...fixturesOf(name).map(([, input]) => input));
const search = new Search(target, Number(seed));
const signatures = new Set<string>();
let tried = 0;
let slowInputs = 0;

/** Tells the watchdog and the supervisor of each input before it is run. */
function watched(plain: Target): Target {
  const inputsBegun = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  new Worker(new URL('watchdog.mjs', import.meta.url), { workerData: inputsBegun }).unref();
  return {
    ...plain,
    run(input, note) {
      current.write(input);
      Atomics.add(inputsBegun, 0, 1);
      return plain.run(input, note);
    },
  };
}

function report(signature: string, input: Buffer, detail: string): void {
  signatures.add(signature);
  const file = join(folder, `${name}-${signatures.size}`);
  writeFileSync(file, input);
  console.log(`${file}: ${detail.slice(0, 1200)}\n`);
  process.exitCode = 1;
}

async function cpuMsFor(input: Buffer): Promise<number> {
  const before = cpuMs();
  await search.run(input);
  return cpuMs() - before;
}

async function attempt(input: Buffer): Promise<void> {
  try {
    if ((await cpuMsFor(input)) <= SLOW_MS || slowInputs === SLOW_INPUTS) return;
    // A second try tells a slow input from a collection or a first load.
    const ms = Math.round(await cpuMsFor(input));
    if (ms > SLOW_MS) report(`slow ${++slowInputs}`, input, `It takes ${ms} ms of CPU.`);
  } catch (error) {
    const signature = signatureOf(error);
    if (signatures.has(signature)) return;
    const detail = error instanceof Error ? `${signature}\n${error.stack}` : signature;
    report(signature, await shrink(target, input, signature), detail);
  }
}

const cpuAtStart = cpuMs();
const cpuSeconds = (): number => (cpuMs() - cpuAtStart) / 1000;
while (cpuSeconds() < Number(seconds)) {
  const input = target.seeds[tried++] ?? search.next();
  await attempt(input);
  if (process.resourceUsage().maxRSS > MAX_RSS_KIB) {
    report('memory', input, 'The process has grown past 1 GiB.');
    break;
  }
}
current.remove();
console.log(
  `${name}: ${tried} inputs in ${Math.round(cpuSeconds())} s of CPU, ` +
    `${search.outcomes.size} outcomes, ${signatures.size} findings`,
);
