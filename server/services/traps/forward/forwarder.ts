import { randomBytes } from 'node:crypto';
import { hasCode } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Events } from '../../events/events';
import { TimeSlices } from '../../time-slices';
import type { StoredArrival } from '../arrival';
import { type CourierParts, Couriers } from './couriers';
import { pack } from './parcel';
import { Echoes } from './relay';
import { matcherOf, settingsOf } from './rule';

/** Those that arrive within this time are queued in one transaction. */
const GATHER_MS = 25;
/** How often to look for retries that are due, and for what other replicas have left. */
const LOOK_MS = 500;

/** What one rule has matched since its queue was last written to. */
interface Backlog {
  matches(arrival: StoredArrival): boolean;
  toReceiver: boolean;
  /** Not yet in the store. */
  arrivals: StoredArrival[];
  counts: { dropped: number; looped: number };
}

export interface ForwarderParts extends CourierParts {
  events: Events;
}

/** Queues what the rules match. Reception waits for nothing here but the matching. */
export class Forwarder {
  /** By the id of each rule that is on. */
  private backlogs = new Map<string, Backlog>();
  private readonly echoes = new Echoes();
  private readonly couriers: Couriers;
  private readonly suffix = randomBytes(4).toString('hex');
  private tick = 0;
  private unsubscribe: (() => void)[] = [];
  private work = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private isSoon = false;
  private isStale = false;

  constructor(private readonly parts: ForwarderParts) {
    this.couriers = new Couriers(parts, this.nextPosition);
  }

  async open(): Promise<void> {
    const { events, receiver } = this.parts;
    const refresh = (): void => void this.refresh();
    this.unsubscribe = [
      events.subscribe('forwarding-changed', refresh),
      events.subscribe('events-missed', refresh),
      receiver.onStored((batch) => this.take(batch)),
    ];
    await this.refresh();
  }

  /** Resolves once the rules are as the store has them. */
  refresh(): Promise<void> {
    this.isStale = true;
    return this.run();
  }

  async close(): Promise<void> {
    for (const stop of this.unsubscribe.splice(0)) stop();
    await this.couriers.close();
    await this.run();
  }

  private take(batch: readonly StoredArrival[]): void {
    if (this.backlogs.size === 0) return;
    for (const arrival of batch) {
      let isEcho: boolean | undefined;
      for (const { matches, toReceiver, arrivals, counts } of this.backlogs.values()) {
        if (!matches(arrival)) continue;
        if (toReceiver && (isEcho ??= this.echoes.isEcho(arrival))) counts.looped++;
        else if (arrivals.length >= LIMITS.forwardQueue) counts.dropped++;
        else arrivals.push(arrival);
        if (!this.isSoon) this.runAfter(GATHER_MS);
      }
    }
  }

  private runAfter(delayMs: number): void {
    clearTimeout(this.timer);
    this.isSoon = delayMs === GATHER_MS;
    this.timer = setTimeout(() => void this.run(), delayMs).unref();
  }

  private run(): Promise<void> {
    return (this.work = this.work.then(async () => {
      clearTimeout(this.timer);
      this.isSoon = false;
      try {
        if (this.isStale) await this.readRules();
        await this.enqueue();
        if (this.backlogs.size > 0) await this.couriers.dispatch((id) => this.backlogs.has(id));
      } catch (error) {
        // An outage is logged where it is noticed, and here it would be twice a second.
        if (!hasCode(error, 'database-unavailable')) {
          this.parts.log.error({ err: error }, 'could not queue notifications to forward');
        }
      }
      const isOpen = this.unsubscribe.length > 0;
      const mayHaveRules = this.backlogs.size > 0 || this.isStale;
      if (isOpen && mayHaveRules && !this.isSoon) this.runAfter(LOOK_MS);
    }));
  }

  private async readRules(): Promise<void> {
    this.isStale = false;
    const records = await this.parts.store.rules().catch((error: unknown) => {
      this.isStale = true;
      throw error;
    });
    const backlogs = new Map<string, Backlog>();
    for (const record of records) {
      const settings = settingsOf(record);
      if (!settings.enabled) continue;
      backlogs.set(record.id, {
        ...(this.backlogs.get(record.id) ?? { arrivals: [], counts: { dropped: 0, looped: 0 } }),
        matches: matcherOf(settings),
        toReceiver: settings.action === 'receiver',
      });
    }
    this.backlogs = backlogs;
  }

  /** What the store does not take stays here for the next time. */
  private async enqueue(): Promise<void> {
    const slices = new TimeSlices();
    for (const [ruleId, { arrivals, counts }] of this.backlogs) {
      if (arrivals.length + counts.dropped + counts.looped === 0) continue;
      const told = { ...counts };
      const deliveries = arrivals.map((arrival) => {
        const position = this.nextPosition();
        const parcel = pack({ ...arrival, deliveryId: position });
        return { ruleId, position, parcel, receivedAt: arrival.at };
      });
      await this.parts.store.enqueue(ruleId, deliveries, told, LIMITS.forwardQueue);
      arrivals.splice(0, deliveries.length);
      counts.dropped -= told.dropped;
      counts.looped -= told.looped;
      await slices.share();
    }
  }

  /** In the order of time, and different on each replica. */
  private readonly nextPosition = (): string => {
    this.tick = Math.max(this.tick + 1, Date.now() * 1000);
    return this.tick.toString(16).padStart(14, '0') + this.suffix;
  };
}
