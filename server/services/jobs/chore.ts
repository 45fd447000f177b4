import type { Logger } from 'pino';
import { hasCode } from '@/lib/errors';

interface ChoreParts {
  everyMs: number;
  /** Long work should stop at the signal, which means that the server is closing. */
  work(signal: AbortSignal): Promise<void>;
  /** What the log says if the work throws. */
  failure: string;
  log: Logger;
}

/** Tidying that each replica does by the clock and when asked, one round at a time. */
export class Chore {
  private readonly closing = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private rounds: Promise<void> = Promise.resolve();
  private isDue = false;

  constructor(private readonly parts: ChoreParts) {}

  /** The first round begins at once. */
  open(): void {
    this.ask();
    this.timer = setInterval(() => this.ask(), this.parts.everyMs).unref();
  }

  /** However often it is asked during a round, one more follows. */
  ask(): void {
    if (this.isDue || this.closing.signal.aborted) return;
    this.isDue = true;
    this.rounds = this.rounds.then(() => this.round());
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearInterval(this.timer);
    await this.rounds;
  }

  private async round(): Promise<void> {
    const { work, failure, log } = this.parts;
    this.isDue = false;
    try {
      await work(this.closing.signal);
    } catch (error) {
      // An outage is logged where it is noticed, and a later round makes up for this one.
      if (!hasCode(error, 'database-unavailable')) log.error({ err: error }, failure);
    }
  }
}
