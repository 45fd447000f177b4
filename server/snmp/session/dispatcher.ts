import { randomInt } from 'node:crypto';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { QuirkCode } from '@/lib/quirks';
import { decodeMessage, type Message } from '../message/message';
import type { Target } from '../target';
import type { Transport } from '../transport/transport';
import { openUdp } from '../transport/udp';
import { abortable, onAbort } from './abortable';
import { Ignored, type Completed, type Exchange, type RequestOptions } from './exchange';
import type { Gate } from './gate';

const MAX_ID = 0x7fffffff;

interface Pending {
  receive(message: Message, quirks: QuirkCode[], size: number): void;
  /** Notes a likely cause, to be given in place of a timeout. */
  suspect(reason: MibdeckError): void;
  fail(error: unknown): void;
}

/** The one path of every request. It owns ids, retries, deadlines and cancellation. */
export class Dispatcher {
  private readonly byId = new Map<number, Pending>();
  private opening: Promise<Transport> | undefined;
  private transport: Transport | undefined;
  private lastId = randomInt(MAX_ID);
  private closed = false;

  constructor(
    private readonly target: Target,
    private readonly gate: Gate,
  ) {}

  async connect(signal?: AbortSignal): Promise<Transport> {
    if (this.closed || signal?.aborted) throw new MibdeckError('cancelled');
    return this.transport ?? abortable((this.opening ??= this.open()), signal);
  }

  async exchange<Answer>(
    exchange: Exchange<Answer>,
    options: RequestOptions,
  ): Promise<Completed<Answer>> {
    const { signal, timeoutMs = this.target.timeoutMs, retries = this.target.retries } = options;
    const transport = await this.connect(signal);
    if (transport !== this.transport) return this.exchange(exchange, options);

    return new Promise((resolve, reject) => {
      const ids: number[] = [];
      let timer: NodeJS.Timeout | undefined;
      let suspected: MibdeckError | undefined;
      let tries = 0;
      let sentAt = 0;
      let settled = false;

      const settle = (): void => {
        if (settled) return;
        settled = true;
        clearTimeout(timer);
        for (const id of ids) this.byId.delete(id);
        stopListening();
        leave();
      };
      const pending: Pending = {
        receive(message, quirks, replyBytes) {
          const roundTripMs = performance.now() - sentAt;
          const answer = exchange.read(message, requestId, quirks);
          if (answer instanceof Ignored) return pending.suspect(answer.reason);
          settle();
          resolve({ answer, quirks, replyBytes, roundTripMs, tries });
        },
        suspect(reason) {
          suspected ??= reason;
        },
        fail(error) {
          settle();
          reject(error);
        },
      };
      const newId = (): number => ids[ids.push(this.claimId(pending)) - 1]!;
      const requestId = newId();

      const send = (): void => {
        if (settled) return;
        try {
          if (tries > retries) {
            const details = { peer: transport.peer, tries, waitedMs: tries * timeoutMs };
            throw suspected ?? new MibdeckError('timeout', details);
          }
          const bytes = exchange.write({ requestId, messageId: tries ? newId() : requestId });
          const limit = transport.maxMessageBytes;
          if (bytes.length > limit) {
            throw new MibdeckError('message-too-large', { bytes: bytes.length, limit });
          }
          sentAt = performance.now();
          // After a stall of our own, a reply may be waiting unread. Sockets are read first.
          timer = setTimeout(() => setImmediate(send), timeoutMs);
          transport.send(bytes, tries++ > 0);
        } catch (error) {
          pending.fail(error);
        }
      };
      const stopListening = onAbort(signal, pending.fail);
      const leave = this.gate.enter(transport.peer, LIMITS.inFlightPerDevice, send);
    });
  }

  close(): void {
    this.closed = true;
    this.drop(new MibdeckError('cancelled'));
  }

  private async open(): Promise<Transport> {
    try {
      const transport = await openUdp(this.target, {
        message: (bytes, stranger) => this.receive(bytes, stranger),
        failure: (error) => this.drop(error),
      });
      if (!this.closed) return (this.transport = transport);
      transport.close();
      throw new MibdeckError('cancelled');
    } finally {
      this.opening = undefined;
    }
  }

  private drop(error: MibdeckError): void {
    this.transport?.close();
    this.transport = undefined;
    for (const pending of this.byId.values()) pending.fail(error);
  }

  private claimId(pending: Pending): number {
    do this.lastId = (this.lastId % MAX_ID) + 1;
    while (this.byId.has(this.lastId));
    this.byId.set(this.lastId, pending);
    return this.lastId;
  }

  private receive(bytes: Uint8Array, stranger?: string): void {
    const quirks: QuirkCode[] = [];
    let message: Message;
    try {
      message = decodeMessage(bytes, quirks);
    } catch (error) {
      if (!(error instanceof MibdeckError)) throw error;
      if (!stranger) for (const pending of this.byId.values()) pending.suspect(error);
      return;
    }
    const pending = this.byId.get(idOf(message));
    if (!pending || !this.transport) return;
    if (stranger) {
      const details = { peer: this.transport.peer, source: stranger };
      return pending.suspect(new MibdeckError('reply-from-elsewhere', details));
    }
    try {
      pending.receive(message, quirks, bytes.length);
    } catch (error) {
      pending.fail(error);
    }
  }
}

function idOf(message: Message): number {
  if (message.version === '3') return message.messageId;
  return message.pdu.type === 'TrapV1' ? 0 : message.pdu.requestId;
}
