import { createSocket } from 'node:dgram';
import { EventEmitter, once } from 'node:events';
import type { MibdeckError } from '@/lib/errors';
import type { Route } from '../route';
import { socketError } from '../socket-error';
import { openUdp } from '../udp';

/** A record's first byte (RFC 5246 §6.2.1). */
export const RECORD = { alert: 21, data: 23 } as const;

export interface Relay {
  /** The loopback port that stands for the device. */
  port: number;
  fillBytes: number;
  events: EventEmitter<{ sent: [recordType: number | undefined]; failure: [MibdeckError] }>;
  close(): void;
}

/**
 * Passes the DTLS child's encrypted datagrams to the device and back. So DTLS has UDP's source
 * address and errors, and we learn when a message has left.
 */
export async function openRelay(route: Route): Promise<Relay> {
  const events: Relay['events'] = new EventEmitter();
  let childPort: number | undefined;

  const outer = await openUdp(
    route,
    {},
    {
      message(bytes, stranger) {
        if (childPort && !stranger) inner.send(bytes, childPort, '127.0.0.1', () => {});
      },
      failure: (error) => events.emit('failure', error),
    },
  );
  const inner = createSocket({ type: 'udp4', recvBufferSize: 1 << 18 });
  inner.on('message', (bytes, { port }) => {
    // The first to speak is the child.
    childPort ??= port;
    if (port !== childPort) return;
    outer.send(bytes, false);
    events.emit('sent', bytes[0]);
  });

  let isOpen = true;
  function close(): void {
    if (isOpen) inner.close();
    isOpen = false;
    outer.close();
  }
  try {
    await once(inner.bind(0, '127.0.0.1'), 'listening');
  } catch (error) {
    close();
    throw socketError(error as Error, route.peer);
  }
  inner.on('error', (error) => events.emit('failure', socketError(error, route.peer)));
  return { port: inner.address().port, fillBytes: outer.fillBytes, events, close };
}
