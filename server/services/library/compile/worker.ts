import { parentPort } from 'node:worker_threads';
import { MibdeckError } from '@/lib/errors';
import type { WorkerReply, WorkerRequest } from './compiler';
import { TASKS } from './tasks';

const reply = (message: WorkerReply): void => parentPort!.postMessage(message);

// An unexpected error ends the worker, which is how the compiler hears of it.
parentPort!.on('message', async ({ task, input }: WorkerRequest) => {
  try {
    for await (const result of TASKS[task](input as never)) reply({ type: 'result', result });
    reply({ type: 'done' });
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    reply({ type: 'refused', code: error.code, details: error.details });
  }
});
