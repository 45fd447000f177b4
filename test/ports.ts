import { createSocket } from 'node:dgram';
import { once } from 'node:events';

/** A UDP socket on a free loopback port. */
export async function loopbackSocket(host = '127.0.0.1') {
  const socket = createSocket(host.includes(':') ? 'udp6' : 'udp4');
  await once(socket.bind(0, host), 'listening');
  return socket;
}

/** A loopback port that nothing listens on. */
export async function freePort() {
  const socket = await loopbackSocket();
  const { port } = socket.address();
  await new Promise<void>((resolve) => socket.close(resolve));
  return port;
}
