import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Logger } from 'pino';
import { type WebSocket, WebSocketServer } from 'ws';
import {
  ACCESS_CHANGED_CLOSE_CODE,
  type ServerMessage,
  SIGNED_OUT_CLOSE_CODE,
} from '@/lib/api/socket';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { UserSession } from '@/server/services/accounts/session';
import type { Services } from '@/server/services/services';
import { authenticate } from '../guards';
import { type Refusal, toRefusal } from '../problems';
import { Connection } from './connection';

const HEARTBEAT_MS = 30_000;
/** A peer that does not answer the close would otherwise keep its table reads going. */
const FAREWELL_MS = 500;
const GOING_AWAY = 1001;

/** Admits WebSockets, and keeps each only as long as its peer and its session last. */
export class Sockets {
  private readonly clients = new Map<WebSocket, { answered: boolean }>();
  private readonly heartbeat = setInterval(() => this.checkClients(), HEARTBEAT_MS).unref();
  private readonly server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: LIMITS.socketMessageBytes,
  });

  constructor(
    private readonly services: Services,
    private readonly log: Logger,
  ) {
    services.library.on('change', (version) => this.tellAll({ type: 'library', version }));
  }

  async upgrade(
    request: IncomingMessage,
    stream: Duplex,
    head: Buffer,
    isCrossOrigin: boolean,
  ): Promise<void> {
    try {
      if (isCrossOrigin) throw new MibdeckError('cross-origin');
      const session = await authenticate(this.services, request.headers);
      if (request.url?.split('?')[0] !== '/ws') throw new MibdeckError('unknown-route');
      this.server.handleUpgrade(request, stream, head, (socket) => this.admit(socket, session));
    } catch (error) {
      refuseHandshake(stream, toRefusal(error, this.log));
    }
  }

  close(): void {
    clearInterval(this.heartbeat);
    for (const socket of this.clients.keys()) socket.close(GOING_AWAY);
  }

  private admit(socket: WebSocket, session: UserSession): void {
    const client = { answered: true };
    this.clients.set(socket, client);
    this.services.metrics.openSockets++;
    const release = this.services.access.watch(session, ({ ended }) => {
      if (ended) socket.close(SIGNED_OUT_CLOSE_CODE, 'Signed out');
      else socket.close(ACCESS_CHANGED_CLOSE_CODE, 'Access changed');
      setTimeout(() => socket.terminate(), FAREWELL_MS).unref();
    });
    socket.on('pong', () => (client.answered = true));
    socket.on('close', () => {
      this.clients.delete(socket);
      this.services.metrics.openSockets--;
      release();
    });
    new Connection(socket, session.user, this.services, this.log);
  }

  private tellAll(message: ServerMessage): void {
    for (const socket of this.clients.keys()) socket.send(JSON.stringify(message));
  }

  private checkClients(): void {
    for (const [socket, client] of this.clients) {
      if (client.answered) socket.ping();
      else socket.terminate();
      client.answered = false;
    }
  }
}

function refuseHandshake(stream: Duplex, { status, error }: Refusal): void {
  const body = JSON.stringify({ error });
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  stream.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => stream.destroy());
}
