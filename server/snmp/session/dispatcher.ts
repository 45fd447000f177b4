import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { QuirkCode } from '@/lib/quirks';
import { decodeMessage, type Message } from '../message/message';
import type { Observer } from '../observer';
import type { Target } from '../target';
import type { openTransport } from '../transport/open';
import type { Transport } from '../transport/transport';
import { abortable, onAbort } from './abortable';
import type { Completed, Exchange, RequestOptions } from './exchange';
import { flush } from './flush';
import type { Gate } from './gate';
import { IdTable } from './ids';
import { Pending, type Waiting } from './pending';

/** What the dispatchers of one engine share. */
export interface Network {
  gate: Gate;
  openTransport: typeof openTransport;
}

/** The one path of every request. It owns ids, retries, deadlines and cancellation. */
export class Dispatcher {
  private readonly pending = new Map<Waiting, AbortSignal | undefined>();
  /** For each signal that is listened to, the way to stop. */
  private readonly watched = new Map<AbortSignal, () => void>();
  private readonly ids: IdTable<Waiting>;
  private readonly closing = new AbortController();
  private opening: Promise<Transport> | undefined;
  private transport: Transport | undefined;

  constructor(
    readonly target: Target,
    private readonly network: Network,
    readonly observer: Observer = {},
  ) {
    this.ids = new IdTable(target.smallRequestIds ?? false);
  }

  async connect(signal?: AbortSignal): Promise<Transport> {
    if (this.closing.signal.aborted || signal?.aborted) throw new MibdeckError('cancelled');
    return this.transport ?? abortable((this.opening ??= this.open()), signal);
  }

  async exchange<Answer>(
    exchange: Exchange<Answer>,
    options: RequestOptions,
  ): Promise<Completed<Answer>> {
    const { signal, triesDiffer = false, retryWhenOvertaken = false } = options;
    const timeoutMs = options.timeoutMs ?? this.target.timeoutMs;
    for (let retries = options.retries ?? this.target.retries; ; retries--) {
      if (signal?.aborted) throw new MibdeckError('cancelled');
      // An open transport is not awaited, so that the request leaves in this very turn.
      const transport = this.transport ?? (await this.connect(signal));
      const { peer } = transport;
      const send = (bytes: Uint8Array, isRetry: boolean): void =>
        this.send(transport, bytes, isRetry);
      const schedule = { timeoutMs, retries, triesDiffer, retryWhenOvertaken };
      const pending = new Pending(
        exchange,
        { peer, ids: this.ids, send, answered: this.answered },
        schedule,
      );

      this.pending.set(pending, signal);
      if (signal?.aborted) pending.fail(new MibdeckError('cancelled'));
      else if (signal) this.watch(signal);
      const limit = this.target.gentle ? 1 : LIMITS.inFlightPerDevice;
      const leave = this.network.gate.enter(peer, limit, () => pending.send());
      try {
        return await pending.outcome;
      } catch (error) {
        // A stream that ends costs a try, and the next one opens it again.
        if (!hasCode(error, 'connection-lost') || retries === 0) throw error;
      } finally {
        this.pending.delete(pending);
        leave();
      }
    }
  }

  /** Sends a message that has no answer, and waits until it has left, so that closing is safe. */
  async post(write: (id: number) => Uint8Array, signal?: AbortSignal): Promise<void> {
    const transport = await this.connect(signal);
    this.send(transport, write(this.ids.next()), false);
    const { timeoutMs, retries } = this.target;
    await flush(transport, timeoutMs * (retries + 1), signal);
  }

  close(): void {
    this.closing.abort();
    this.drop(new MibdeckError('cancelled'));
    this.unwatchExcept([]);
  }

  /** One listener serves all the requests of a signal. One for each would slow a walk. */
  private watch(signal: AbortSignal): void {
    if (this.watched.has(signal)) return;
    // A session may stay open for months, and meet a new signal at each poll.
    this.unwatchExcept([...this.pending.values()]);
    const stopListening = onAbort(signal, (error) => {
      for (const [pending, own] of this.pending) if (own === signal) pending.fail(error);
    });
    this.watched.set(signal, stopListening);
  }

  private unwatchExcept(inUse: readonly (AbortSignal | undefined)[]): void {
    for (const [signal, stopListening] of this.watched) {
      if (inUse.includes(signal)) continue;
      stopListening();
      this.watched.delete(signal);
    }
  }

  private readonly answered = (sentAt: number, roundTripMs: number): void => {
    for (const pending of this.pending.keys()) pending.overtake(sentAt, roundTripMs);
  };

  private async open(): Promise<Transport> {
    const { signal } = this.closing;
    let transport: Transport | undefined;
    try {
      transport = await this.network.openTransport(
        this.target,
        {
          message: (bytes, stranger) => this.receive(bytes, stranger),
          failure: (error) => transport === this.transport && this.drop(error),
        },
        signal,
      );
    } finally {
      this.opening = undefined;
    }
    if (!signal.aborted) return (this.transport = transport);
    transport.close();
    throw new MibdeckError('cancelled');
  }

  private drop(error: MibdeckError): void {
    const { transport } = this;
    this.transport = undefined;
    transport?.close();
    for (const pending of this.pending.keys()) pending.fail(error);
  }

  private send(transport: Transport, bytes: Uint8Array, isRetry: boolean): void {
    const { peer, maxMessageBytes: limit } = transport;
    if (transport !== this.transport) {
      const isClosed = this.closing.signal.aborted;
      throw isClosed
        ? new MibdeckError('cancelled')
        : new MibdeckError('connection-lost', { peer });
    }
    if (bytes.length > limit) {
      throw new MibdeckError('message-too-large', { bytes: bytes.length, limit });
    }
    this.observer.packet?.({ direction: 'sent', at: performance.now(), peer, bytes });
    transport.send(bytes, isRetry);
  }

  private receive(bytes: Uint8Array, source?: string): void {
    if (!this.transport) return;
    const { peer } = this.transport;
    const at = performance.now();
    this.observer.packet?.({ direction: 'received', at, peer: source ?? peer, bytes });

    const quirks: QuirkCode[] = [];
    let message: Message;
    try {
      message = decodeMessage(bytes, quirks);
    } catch (error) {
      if (!(error instanceof MibdeckError)) throw error;
      if (source) return;
      this.observer.quirk?.({ code: 'malformed-reply', detail: error.message });
      return this.pending.forEach((_signal, pending) => pending.suspect(error));
    }

    const id = idOf(message);
    const pending = this.ids.ownerOf(id);
    if (!pending) {
      if (!source) this.explainUnmatched(id);
      return;
    }
    if (source) {
      this.observer.quirk?.({ code: 'reply-from-elsewhere', detail: `From ${source}` });
      if (!this.target.acceptAnySource) {
        return pending.suspect(new MibdeckError('reply-from-elsewhere', { peer, source }));
      }
    }
    pending.receive(id, message, quirks, bytes.length, at);
  }

  private explainUnmatched(id: number): void {
    if (this.ids.wasAnswered(id)) {
      return this.observer.quirk?.({ code: 'repeated-reply', detail: `Request id ${id}` });
    }
    const pending = this.ids.ownerOfCut(id);
    if (!pending) return;
    this.observer.quirk?.({ code: 'request-id-cut', detail: `Request id ${id}` });
    pending.suspect(new MibdeckError('request-id-cut'));
  }
}

function idOf(message: Message): number {
  if (message.version === '3') return message.messageId;
  return message.pdu.type === 'TrapV1' ? 0 : message.pdu.requestId;
}
