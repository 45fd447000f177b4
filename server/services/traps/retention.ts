import type { Logger } from 'pino';
import { hasCode } from '@/lib/errors';
import { DAY_MS } from '@/lib/time';
import type { TrapStore } from '@/server/store/traps/traps';
import { timeKey } from '../time-keys';
import { TimeSlices } from '../time-slices';

const INTERVAL_MS = 10 * 60_000;
/** It also runs when this share of the limit has come in. */
const SLACK = 0.01;

interface RetentionParts {
  store: TrapStore;
  limits: { trapsKept: number; trapDays: number };
  onDeleted(): void;
  log: Logger;
}

/** Deletes the oldest notifications, a few at a time. */
export class Retention {
  private readonly timer = setInterval(() => this.start(), INTERVAL_MS).unref();
  private readonly slices = new TimeSlices();
  private added = 0;
  private running: Promise<void> | undefined;
  private isClosed = false;

  constructor(private readonly parts: RetentionParts) {
    this.start();
  }

  noteAdded(count: number): void {
    this.added += count;
    if (this.added >= this.parts.limits.trapsKept * SLACK) this.start();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    await this.running;
  }

  private start(): void {
    if (this.running || this.isClosed) return;
    this.added = 0;
    this.running = this.prune()
      .catch((error: unknown) => {
        if (hasCode(error, 'database-unavailable')) return;
        this.parts.log.error({ err: error }, 'could not delete old notifications');
      })
      .finally(() => {
        this.running = undefined;
        this.noteAdded(0);
      });
  }

  private async prune(): Promise<void> {
    const { store, limits, onDeleted } = this.parts;
    const share = (): Promise<void> => this.slices.share();
    const expired = timeKey(Date.now() - limits.trapDays * DAY_MS);
    const surplus = (await store.positionAfter(limits.trapsKept, share)) ?? '';
    const last = surplus > expired ? surplus : expired;
    while (!this.isClosed && (await store.deleteThrough(last))) {
      onDeleted();
      await share();
    }
  }
}
