import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Logger } from 'pino';
import { isOutage } from '@/lib/errors';

const BATCH = 200;
/** How long a batch gathers. */
const GATHER_MS = 15;
const RETRY_MS = 500;
/** For any failure but an outage of the database or a full disk, which is waited out. */
const TRIES = 3;

export interface Queued {
  bytes: number;
  /** Told whether it was stored. */
  settle?(isStored: boolean): void;
}

interface QueueParts<Item> {
  write(batch: readonly Item[]): Promise<void>;
  limits: { trapQueue: number; trapQueueBytes: number };
  log: Logger;
}

/** Holds what has been received until it is stored, and counts what it has no room for. */
export class WriteQueue<Item extends Queued> {
  readonly counts = { received: 0, stored: 0, dropped: 0 };
  lastDropAt: number | undefined;
  private readonly batches: Item[][] = [];
  private bytes = 0;
  private draining: Promise<void> | undefined;
  private isClosing = false;

  constructor(private readonly parts: QueueParts<Item>) {}

  get waiting(): number {
    const { received, stored, dropped } = this.counts;
    return received - stored - dropped;
  }

  add(item: Item): void {
    const { trapQueue, trapQueueBytes } = this.parts.limits;
    const isFull = this.waiting >= trapQueue || this.bytes + item.bytes > trapQueueBytes;
    this.counts.received++;
    this.bytes += item.bytes;
    if (isFull || this.isClosing) return this.finish([item], false);
    const last = this.batches.at(-1);
    if (last && last.length < BATCH) last.push(item);
    else this.batches.push([item]);
    this.draining ??= this.drain();
  }

  /** Stores what is waiting, unless the database is away. */
  async close(): Promise<void> {
    this.isClosing = true;
    await this.draining;
  }

  private async drain(): Promise<void> {
    while (this.batches.length > 0) {
      // Sockets are read, and requests answered, between two batches.
      await (this.batches.length > 1 ? setImmediate() : setTimeout(GATHER_MS));
      const batch = this.batches.shift()!;
      const isStored = await this.store(batch);
      this.finish(batch, isStored);
      if (!isStored && this.isClosing) this.finish(this.batches.splice(0).flat(), false);
    }
    this.draining = undefined;
  }

  private async store(batch: readonly Item[]): Promise<boolean> {
    const { log } = this.parts;
    let waits = 0;
    for (let failures = 0; ; await setTimeout(RETRY_MS)) {
      try {
        await this.parts.write(batch);
        return true;
      } catch (error) {
        if (!isOutage(error)) failures++;
        else if (waits++ === 0) log.warn({ err: error }, 'notifications wait to be stored');
        if (failures < TRIES && !this.isClosing) continue;
        log.error({ err: error, count: batch.length }, 'could not store notifications');
        return false;
      }
    }
  }

  private finish(items: readonly Item[], isStored: boolean): void {
    this.counts[isStored ? 'stored' : 'dropped'] += items.length;
    if (!isStored) this.lastDropAt = Date.now();
    for (const item of items) {
      this.bytes -= item.bytes;
      item.settle?.(isStored);
    }
  }
}
