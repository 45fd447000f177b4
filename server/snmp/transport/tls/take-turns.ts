import type { Transport, TransportListener } from '../transport';

/** After this, a slow or ignored request no longer holds up the next. */
const TURN_MS = 100;

/**
 * Sends each message after the reply to the one before. Net-SNMP's TLS reads ahead, and then
 * overlooks the requests in its buffer until more bytes come.
 */
export function takeTurns(
  open: (listener: TransportListener) => Transport,
  listener: TransportListener,
): Transport {
  const queue: Parameters<Transport['send']>[] = [];
  const awaitingEmptyQueue: (() => void)[] = [];
  let turn: NodeJS.Timeout | undefined;

  function sendNext(): void {
    clearTimeout(turn);
    const next = queue.shift();
    turn = next && setTimeout(sendNext, TURN_MS).unref();
    if (next) transport.send(...next);
    while (queue.length === 0 && awaitingEmptyQueue.length > 0) awaitingEmptyQueue.pop()!();
  }

  const transport = open({
    message(bytes) {
      sendNext();
      listener.message(bytes);
    },
    failure: (error) => listener.failure(error),
  });
  return {
    ...transport,
    send(message, isRetry) {
      queue.push([message, isRetry]);
      if (!turn) sendNext();
    },
    async flush() {
      if (queue.length > 0) await new Promise<void>((resolve) => awaitingEmptyQueue.push(resolve));
      await transport.flush?.();
    },
  };
}
