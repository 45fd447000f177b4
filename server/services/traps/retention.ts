import type { Logger } from 'pino';
import { DAY_MS } from '@/lib/time';
import type { TrapStore } from '@/server/store/traps/traps';
import { Chore } from '../jobs/chore';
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
  private readonly slices = new TimeSlices();
  private readonly pruning: Chore;
  private added = 0;

  constructor(private readonly parts: RetentionParts) {
    this.pruning = new Chore({
      everyMs: INTERVAL_MS,
      work: (signal) => this.prune(signal),
      failure: 'could not delete old notifications',
      log: parts.log,
    });
    this.pruning.open();
  }

  noteAdded(count: number): void {
    this.added += count;
    if (this.added >= this.parts.limits.trapsKept * SLACK) this.pruning.ask();
  }

  close(): Promise<void> {
    return this.pruning.close();
  }

  private async prune(signal: AbortSignal): Promise<void> {
    const { store, limits, onDeleted } = this.parts;
    this.added = 0;
    const share = (): Promise<void> => this.slices.share();
    const expired = timeKey(Date.now() - limits.trapDays * DAY_MS);
    const surplus = (await store.positionAfter(limits.trapsKept, share)) ?? '';
    const last = surplus > expired ? surplus : expired;
    while (!signal.aborted && (await store.deleteThrough(last))) {
      onDeleted();
      await share();
    }
  }
}
