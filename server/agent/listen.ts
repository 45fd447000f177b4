import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, isIPv6, type AddressInfo, type Socket } from 'node:net';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { ListenerFlags, Source } from './access';
import type { Agent } from './agent';
import { whenReady } from './awaitable';
import type { Reply } from './dispatch';
import { serveStream } from './serve-stream';

export interface Listener {
  port: number;
  close(): Promise<void>;
}

interface SocketOptions {
  /** Whether `::` takes IPv4 too. */
  dualStack?: boolean;
  /** The system may give less. */
  receiveBufferBytes?: number;
}

export interface ListenOptions extends ListenerFlags, SocketOptions {
  transport: 'udp' | 'tcp';
  host: string;
  port: number;
}

const KEEP_ALIVE_MS = 60_000;

/** Rejects with the system's own error, such as EADDRINUSE. */
export function listen(agent: Agent, options: ListenOptions): Promise<Listener> {
  if (options.transport === 'tcp') return listenTcp(agent, options);
  const { host, port } = options;
  return listenUdp((bytes, source) => agent.respond(bytes, source, options), host, port, options);
}

export async function listenUdp(
  respond: (message: Uint8Array, source: Source) => Reply,
  host = '127.0.0.1',
  port = 0,
  { dualStack = false, receiveBufferBytes }: SocketOptions = {},
): Promise<Listener> {
  const socket = createSocket(
    isIPv6(host) ? { type: 'udp6', ipv6Only: !dualStack } : { type: 'udp4' },
  );
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> =>
    (closed ??= new Promise<void>((resolve) => socket.close(resolve)));
  socket.on('message', (request, from) => {
    void whenReady(respond(request, sourceOf('udp', from.address, from.port)), (reply) => {
      // A reply that cannot be sent is a lost datagram, which the manager asks for again.
      if (reply && from.port > 0 && !closed) socket.send(reply, from.port, from.address, () => {});
    });
  });
  try {
    await once(socket.bind(port, host), 'listening');
  } catch (error) {
    await close();
    throw error;
  }
  // A failed read is a lost datagram too.
  socket.on('error', () => {});
  try {
    if (receiveBufferBytes) socket.setRecvBufferSize(receiveBufferBytes);
  } catch {
    // Linux cuts the size to its limit, but the BSDs refuse it and keep their default.
  }
  return { port: socket.address().port, close };
}

/** RFC 3430. */
async function listenTcp(agent: Agent, options: ListenOptions): Promise<Listener> {
  // In the order in which they last sent a message.
  const connections = new Map<Socket, Source>();

  function accept(socket: Socket): void {
    const source = sourceOf('tcp', socket.remoteAddress ?? '', socket.remotePort ?? 0);
    // The quietest makes way, so that idle connections cannot shut everyone else out.
    for (const [quietest, from] of connections) {
      if (connections.size < LIMITS.agentConnections) break;
      connections.delete(quietest);
      quietest.destroy();
      agent.reject('too-many-connections', from);
    }
    connections.set(socket, source);
    socket.on('close', () => connections.delete(socket));
    const respond = (bytes: Uint8Array): Reply => {
      if (connections.delete(socket)) connections.set(socket, source);
      return agent.respond(bytes, source, options);
    };
    serveStream(respond, socket, socket).catch((error: unknown) => {
      if (error instanceof MibdeckError) agent.reject('malformed', source);
      socket.destroy();
    });
  }

  const server = createServer(
    { allowHalfOpen: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS },
    accept,
  );
  const { host, port, dualStack } = options;
  await once(server.listen({ host, port, ipv6Only: isIPv6(host) && !dualStack }), 'listening');
  // A connection that could not be accepted is its sender's to make again.
  server.on('error', () => {});
  return {
    port: (server.address() as AddressInfo).port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of connections.keys()) socket.destroy();
      }),
  };
}

function sourceOf(transport: Source['transport'], address: string, port: number): Source {
  return { transport, address: address.replace(/^::ffff:(?=\d+\.)/, ''), port };
}
