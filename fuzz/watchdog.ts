// A thread of the worker's process, so it runs while the worker is stuck and can read its CPU time.
import { workerData } from 'node:worker_threads';
import { cpuMs } from './cpu-time';
import { HANG_MS, HANG_SIGNAL } from './hang';

const inputsBegun: Int32Array = workerData;
let last = { begun: 0, at: cpuMs() };

setInterval(() => {
  const begun = Atomics.load(inputsBegun, 0);
  if (begun !== last.begun) last = { begun, at: cpuMs() };
  else if (cpuMs() - last.at > HANG_MS) process.kill(process.pid, HANG_SIGNAL);
}, 1000);
