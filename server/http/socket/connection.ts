import { setTimeout } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { RawData, WebSocket } from 'ws';
import type { User } from '@/lib/api/account';
import { type ClientMessage, clientMessageSchema, type ServerMessage } from '@/lib/api/socket';
import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Services } from '@/server/services/services';
import { invalidInput, toRefusal } from '../problems';

/** Past this, a client is asking for more while reading nothing, and is dropped. */
const UNREAD_BYTES = 64 * 1024 * 1024;

const OUTAGE_RETRY_MS = 1000;

type Request = Exclude<ClientMessage, { type: 'close' }>;
type LastingRequest = Exclude<Request, { type: 'table' }>;

interface Subscription {
  controller: AbortController;
  done: Promise<void>;
}

/** One WebSocket and the views, streams, watches and table reads that it has open. */
export class Connection {
  private readonly subscriptions = new Map<string, Subscription>();

  constructor(
    private readonly socket: WebSocket,
    private readonly user: User,
    private readonly services: Pick<
      Services,
      'views' | 'streams' | 'tables' | 'traps' | 'polls' | 'runAccess'
    >,
    private readonly log: Logger,
  ) {
    socket.on('message', (data) => this.receive(data));
    socket.on('error', (error) => log.debug({ err: error }, 'socket failed'));
    socket.on('close', () => {
      for (const { controller } of this.subscriptions.values()) controller.abort();
    });
  }

  private receive(data: RawData): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    if (this.socket.bufferedAmount > UNREAD_BYTES) return this.socket.terminate();
    let json: unknown;
    try {
      json = JSON.parse(data.toString());
    } catch {
      return void this.refuse(new MibdeckError('not-json'));
    }
    const { data: message, error } = clientMessageSchema.safeParse(json);
    if (error) return void this.refuse(invalidInput(error), idOf(json));
    this.subscriptions.get(message.id)?.controller.abort();
    if (message.type !== 'close') this.subscribe(message);
  }

  private subscribe(message: Request): void {
    const { id } = message;
    const earlier = this.subscriptions.get(id);
    if (!earlier && this.openViews() >= LIMITS.viewsPerSocket) {
      const error = new MibdeckError('too-many-views', { limit: LIMITS.viewsPerSocket });
      return void this.refuse(error, id);
    }
    const controller = new AbortController();
    // Waiting for the earlier window means that a fast scroll is answered only where it ends.
    const done = Promise.resolve(earlier?.done)
      .then(() => this.answer(message, controller))
      .finally(() => {
        if (this.subscriptions.get(id)?.controller === controller) this.subscriptions.delete(id);
      });
    this.subscriptions.set(id, { controller, done });
  }

  private openViews(): number {
    const all = [...this.subscriptions.values()];
    return all.filter(({ controller }) => !controller.signal.aborted).length;
  }

  private async answer(request: Request, controller: AbortController): Promise<void> {
    const { tables, runAccess } = this.services;
    const { id } = request;
    const { signal } = controller;
    const end = async (error: unknown): Promise<void> => {
      if (signal.aborted) return;
      controller.abort();
      await this.refuse(error, id);
    };
    const unwatch = 'runId' in request ? runAccess.watch(this.user, request.runId, end) : undefined;
    try {
      if (request.type === 'table') {
        for await (const event of tables.read(this.user, request, signal)) {
          if (signal.aborted) return;
          await this.send({ type: 'table', id, event });
        }
      } else {
        if ('runId' in request) await runAccess.toRead(this.user, request.runId);
        await this.follow(request, signal);
      }
    } catch (error) {
      await end(error);
    } finally {
      unwatch?.();
    }
  }

  /** While the database is away it waits, and then goes on from where it was. */
  private async follow(request: LastingRequest, signal: AbortSignal): Promise<void> {
    let rest = request;
    for (;;) {
      try {
        for await (const message of this.messagesFor(rest, signal)) {
          if (signal.aborted) return;
          await this.send(message);
          if (rest.type === 'stream' && message.type === 'rows') {
            rest = { ...rest, from: message.next };
          }
        }
        return;
      } catch (error) {
        if (!hasCode(error, 'database-unavailable')) throw error;
        await setTimeout(OUTAGE_RETRY_MS, undefined, { signal });
      }
    }
  }

  private async *messagesFor(
    request: LastingRequest,
    signal: AbortSignal,
  ): AsyncGenerator<ServerMessage> {
    const { views, streams, traps, polls } = this.services;
    const { id } = request;
    switch (request.type) {
      case 'traps':
        for await (const summary of traps.follow(this.user, signal)) {
          yield { type: 'traps', id, ...summary };
        }
        return;
      case 'stream':
        for await (const batch of streams.follow(request.runId, request.from, signal)) {
          yield { type: 'rows', id, ...batch };
        }
        return;
      case 'watch':
        for await (const data of polls.live(this.user, request, signal)) {
          yield { type: 'watch', id, data };
        }
        return;
      case 'view':
        for await (const update of views.follow(request.runId, request, signal)) {
          yield { type: 'view', id, filter: request.filter, ...update };
        }
    }
  }

  private refuse(thrown: unknown, id?: string): Promise<void> {
    return this.send({ type: 'error', id, error: toRefusal(thrown, this.log).error });
  }

  /** Settles once the message has left the process, which is what slows a view or a stream to its reader. */
  private send(message: ServerMessage): Promise<void> {
    return new Promise((resolve) => this.socket.send(JSON.stringify(message), () => resolve()));
  }
}

function idOf(json: unknown): string | undefined {
  const id = typeof json === 'object' && json !== null && 'id' in json ? json.id : undefined;
  return typeof id === 'string' && id.length <= 64 ? id : undefined;
}
