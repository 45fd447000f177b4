import { seededRandom } from '../random';

export interface LinkOptions {
  /** The round trip. */
  delayMs?: number;
  /** The share of datagrams lost, in each direction. */
  loss?: number;
  seed?: number;
  /** What the device spends on each varbind. It works on one request at a time. */
  varbindMicros?: number;
  /** The most requests that the device holds, counting the one that it is working on. */
  queue?: number;
}

export interface Traffic {
  requests: number;
  /** Those in every reply, wanted or not. */
  varbinds: number;
  /** Requests that found the queue full. */
  dropped: number;
  /** Requests and replies that the link lost. */
  lost: number;
  /** Counted from a request's arrival until its reply leaves the link. */
  mostInFlight: number;
}

/** A link and the device behind it, as arithmetic on times in milliseconds. It has no clock. */
export class Link {
  readonly traffic: Traffic = { requests: 0, varbinds: 0, dropped: 0, lost: 0, mostInFlight: 0 };
  private readonly random: () => number;
  /** When the device finishes each request that is still in flight, earliest first. */
  private finishes: number[] = [];

  constructor(private readonly options: LinkOptions) {
    this.random = seededRandom(options.seed ?? 1);
  }

  /** Takes a request whose reply has so many varbinds. Says when that reply is due, if ever. */
  carry(now: number, varbinds: number): number | undefined {
    const { delayMs = 0, varbindMicros = 0, queue = Infinity } = this.options;
    const { traffic } = this;
    this.finishes = this.finishes.filter((finish) => finish + delayMs > now);
    traffic.requests++;
    traffic.mostInFlight = Math.max(traffic.mostInFlight, this.finishes.length + 1);
    if (this.loses()) return undefined;
    if (this.finishes.filter((finish) => finish > now).length >= queue) {
      traffic.dropped++;
      return undefined;
    }
    const finish = Math.max(now, this.finishes.at(-1) ?? now) + (varbinds * varbindMicros) / 1000;
    this.finishes.push(finish);
    traffic.varbinds += varbinds;
    return this.loses() ? undefined : finish + delayMs;
  }

  private loses(): boolean {
    const isLost = this.random() < (this.options.loss ?? 0);
    if (isLost) this.traffic.lost++;
    return isLost;
  }
}
