import { setMaxListeners } from 'node:events';
import { MibdeckError } from '@/lib/errors';

/** Calls `abort` when the signal fires. Call the result to stop listening. */
export function onAbort(
  signal: AbortSignal | undefined,
  abort: (error: MibdeckError) => void,
): () => void {
  if (!signal) return () => {};
  const listener = (): void => abort(new MibdeckError('cancelled'));
  // Any number of requests may share a signal.
  setMaxListeners(0, signal);
  if (signal.aborted) queueMicrotask(listener);
  else signal.addEventListener('abort', listener, { once: true });
  return () => signal.removeEventListener('abort', listener);
}

/** Stops waiting for work that others share, without stopping the work. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, reject);
    work.then(resolve, reject).finally(stopListening);
  });
}
