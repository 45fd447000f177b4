import { hasCode, MibdeckError } from '@/lib/errors';
import type { QuirkCode } from '@/lib/quirks';
import type { Message } from '../message/message';
import { Ignored, type Completed, type Exchange, type Ids } from './exchange';
import type { IdTable } from './ids';

/** A request as its dispatcher sees it, whatever its answer's type. */
export type Waiting = Pick<Pending<unknown>, 'receive' | 'suspect' | 'fail' | 'overtake'>;

/** What a request needs of its dispatcher. */
export interface Line {
  peer: string;
  ids: IdTable<Waiting>;
  send(bytes: Uint8Array, isRetry: boolean): void;
  answered(sentAt: number, roundTripMs: number): void;
}

interface Schedule {
  timeoutMs: number;
  retries: number;
  triesDiffer: boolean;
  retryWhenOvertaken: boolean;
}

/** How late a reply may be, beside half a round trip, and still count as only reordered. */
const REORDERING_MS = 5;

/** A request, from its first try to its answer or its failure. */
export class Pending<Answer> {
  readonly outcome: Promise<Completed<Answer>>;
  private resolve!: (completed: Completed<Answer>) => void;
  private reject!: (error: unknown) => void;
  private readonly tries: (Ids & { sentAt: number })[] = [];
  private timer: NodeJS.Timeout | undefined;
  private suspected: MibdeckError | undefined;
  private isSettled = false;
  private isOvertaken = false;
  private readonly madeAt = performance.now();

  constructor(
    private readonly exchange: Exchange<Answer>,
    private readonly line: Line,
    private readonly schedule: Schedule,
  ) {
    this.outcome = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  /** Sends the next try, or fails when none is left. */
  send(): void {
    if (this.isSettled) return;
    const { timeoutMs, retries, triesDiffer } = this.schedule;
    const attempt = this.tries.length;
    if (attempt > retries) {
      const details = { peer: this.line.peer, tries: attempt, waitedMs: attempt * timeoutMs };
      return this.fail(this.suspected ?? new MibdeckError('timeout', details));
    }
    const messageId = this.line.ids.claim(this);
    const requestId = triesDiffer ? messageId : (this.tries[0]?.requestId ?? messageId);
    const current = { attempt, requestId, messageId, sentAt: 0 };
    this.tries.push(current);
    // An early retry does not shorten the whole wait: the request may be slow, not lost.
    const unusedMs = attempt === 1 ? this.tries[0]!.sentAt + timeoutMs - performance.now() : 0;
    this.sendAfter(timeoutMs + Math.max(0, unusedMs));
    try {
      const bytes = this.exchange.write(current);
      current.sentAt = performance.now();
      this.line.send(bytes, attempt > 0);
    } catch (error) {
      this.fail(error);
    }
  }

  receive(id: number, message: Message, quirks: QuirkCode[], replyBytes: number, at: number): void {
    const { attempt, requestId, sentAt } = this.tries.find(({ messageId }) => messageId === id)!;
    try {
      const answer = this.exchange.read(message, requestId, quirks);
      if (answer instanceof Ignored) return this.suspect(answer.reason);
      if (this.tries.length === 1) this.line.ids.noteAnswered(id);
      this.settle();
      const queuedMs = this.tries[0]!.sentAt - this.madeAt;
      this.resolve({ answer, quirks, replyBytes, attempt, roundTripMs: at - sentAt, queuedMs });
      this.line.answered(sentAt, at - sentAt);
    } catch (error) {
      if (hasCode(error, 'malformed-message')) this.suspect(error);
      else this.fail(error);
    }
  }

  /** Hears that a request sent at `sentAt` has been answered. Agents mostly answer in order. */
  overtake(sentAt: number, roundTripMs: number): void {
    const { retryWhenOvertaken, retries, timeoutMs } = this.schedule;
    const [first, second] = this.tries;
    if (!retryWhenOvertaken || retries === 0 || this.isSettled || this.isOvertaken) return;
    if (!first || second || first.sentAt >= sentAt) return;
    this.isOvertaken = true;
    const left = first.sentAt + timeoutMs - performance.now();
    this.sendAfter(Math.max(0, Math.min(left, roundTripMs / 2 + REORDERING_MS)));
  }

  /** Notes a likely cause, to be given in place of a timeout. */
  suspect(reason: MibdeckError): void {
    this.suspected ??= reason;
  }

  fail(error: unknown): void {
    this.settle();
    this.reject(error);
  }

  private sendAfter(delayMs: number): void {
    clearTimeout(this.timer);
    // After a stall of our own, a reply may be waiting unread. Sockets are read first.
    const timer = setTimeout(
      () => setImmediate(() => timer === this.timer && this.send()),
      delayMs,
    );
    this.timer = timer;
  }

  private settle(): void {
    if (this.isSettled) return;
    this.isSettled = true;
    clearTimeout(this.timer);
    for (const { messageId } of this.tries) this.line.ids.release(messageId);
  }
}
