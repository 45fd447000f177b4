import { MibdeckError } from '@/lib/errors';
import { LONGEST_TIMER_MS, type Transport } from '../transport/transport';
import { abortable } from './abortable';

const SHORTEST_WAIT_MS = 1000;

/** Waits until what was sent has left. A peer that never reads gets `waitMs`. */
export async function flush(
  transport: Transport,
  waitMs: number,
  signal?: AbortSignal,
): Promise<void> {
  if (!transport.flush) return;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    const lost = (): void => reject(new MibdeckError('connection-lost', { peer: transport.peer }));
    timer = setTimeout(lost, Math.min(Math.max(waitMs, SHORTEST_WAIT_MS), LONGEST_TIMER_MS));
  });
  try {
    await abortable(Promise.race([transport.flush(), late]), signal);
  } finally {
    clearTimeout(timer);
  }
}
