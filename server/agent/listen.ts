import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import type { Responder } from './responder';

export interface Listener {
  port: number;
  close(): Promise<void>;
}

export async function listenUdp(
  respond: Responder,
  host = '127.0.0.1',
  port = 0,
): Promise<Listener> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
  socket.on('message', (request, source) => {
    const reply = respond(request);
    // A reply that cannot be sent is a lost datagram, which the manager asks for again.
    if (reply && source.port > 0) socket.send(reply, source.port, source.address, () => {});
  });
  await once(socket.bind(port, host), 'listening');
  return {
    port: socket.address().port,
    close: () => new Promise((resolve) => socket.close(resolve)),
  };
}
