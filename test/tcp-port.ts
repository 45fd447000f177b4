import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';

/** A TCP server on a free loopback port. Closing it ends its connections. */
export async function loopbackServer(accept: (socket: Socket) => void = () => {}) {
  const sockets: Socket[] = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on('error', () => socket.destroy()));
    accept(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    sockets,
    close() {
      sockets.forEach((socket) => socket.destroy());
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A loopback TCP port that nothing listens on. */
export async function freeTcpPort() {
  const server = await loopbackServer();
  await server.close();
  return server.port;
}
