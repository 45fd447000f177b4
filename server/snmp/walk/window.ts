import { RoundTrips } from './round-trips';

/** Round trips this much above the fastest show an idle device, or a queue in it. */
const IDLE = 1.2;
const QUEUED = 1.4;
/** Below this, a round trip is mostly our own work, and there is no wait to fill. */
const SHORTEST_LINK_MS = 0.8;
/** After a loss, each request more takes this many clean replies. It keeps drops under 2%. */
const REPLIES_PER_RISE = 64;
/** A hold is how many replies must come before a wider window is tried again. */
const FIRST_HOLD = 8;
const LONGEST_HOLD = 256;

/** How the window stood when a request was sent. */
export interface Ticket {
  epoch: number;
  inFlight: number;
}

/**
 * How many requests a walk may have in flight. It widens only while replies come as fast as they do
 * alone, which shows that the link is the bottleneck. It narrows when they slow down or get lost.
 */
export class Window {
  width = 1;
  /** Whether the next request should be small, to tell the link's time from the device's. */
  wantsSmallSample = false;
  private readonly trips = new RoundTrips();
  /** Replies to requests from before a change say nothing of the new width. */
  private epoch = 0;
  private slowdowns: number[] = [];
  private replies = 0;
  private resizedAt = 0;
  /** Until the first sign of a limit, the width doubles. After it, it grows by one. */
  private isCautious = false;
  private hold = FIRST_HOLD;
  private heldUntil = 2;
  private lossLimit = Infinity;
  private lastLoss = 0;

  constructor(
    private readonly most: number,
    /** The width that an earlier walk reached, which the first widening goes to. */
    private remembered = 0,
  ) {}

  ticket(inFlight: number): Ticket {
    return { epoch: this.epoch, inFlight };
  }

  answered(ticket: Ticket, varbinds: number, ms: number, typical: number): void {
    this.trips.observe(varbinds, ms);
    if (++this.replies - this.lastLoss >= REPLIES_PER_RISE) {
      this.lossLimit++;
      this.lastLoss = this.replies;
    }
    if (this.width === 1 && this.replies >= this.heldUntil + this.hold) return this.remeasure();
    if (ticket.epoch !== this.epoch) return;

    const slowdown = ms / this.trips.expectedMs(varbinds);
    const isFull = ticket.inFlight >= this.width;
    if (isFull && slowdown < IDLE) {
      this.slowdowns = [];
      if (this.replies >= this.heldUntil) this.widen(typical);
      return;
    }

    // The least of a round is what queueing costs. The others have jitter on top.
    if (!isFull && slowdown <= QUEUED) return;
    // One more than the width, since a pause of our own delays every reply in flight at once.
    if (this.slowdowns.push(slowdown) <= Math.max(2, this.width)) return;
    const least = Math.min(...this.slowdowns.splice(0));
    if (least > QUEUED && this.width > 1) this.narrow(Math.round(this.width / least));
  }

  lost(ticket: Ticket): void {
    if (ticket.epoch !== this.epoch) return;
    this.lossLimit = Math.max(1, Math.min(this.width, ticket.inFlight + 1) - 1);
    this.lastLoss = this.replies;
    this.resize(this.lossLimit);
  }

  private widen(typical: number): void {
    const { linkMs, perVarbindMs } = this.trips;
    // As many as the device can work on during one round trip.
    const useful =
      linkMs < SHORTEST_LINK_MS ? 1 : Math.round(1.2 + linkMs / (perVarbindMs * typical));
    const wanted = this.isCautious ? this.width + 1 : Math.max(this.width * 2, this.remembered);
    const width = Math.min(wanted, useful, this.lossLimit, this.most);
    if (width <= this.width) return;
    // The last widening has held, so the limit that was met has gone.
    if (this.resizedAt >= this.heldUntil) this.hold = FIRST_HOLD;
    this.remembered = 0;
    this.resize(width);
  }

  /** Alone, a request meets no queue. So slow replies now mean that the fastest times are stale. */
  private remeasure(): void {
    this.trips.clear();
    this.wantsSmallSample = this.most > 1;
    this.hold = Math.min(this.hold * 2, LONGEST_HOLD);
    this.heldUntil = this.replies + 4;
  }

  /** A width that failed as soon as it was tried is left alone for longer each time. */
  private narrow(width: number): void {
    const hasLasted = this.replies - this.resizedAt > 4 * this.width + FIRST_HOLD;
    this.hold = hasLasted ? FIRST_HOLD : Math.min(this.hold * 2, LONGEST_HOLD);
    this.heldUntil = this.replies + (hasLasted ? 0 : this.hold);
    this.isCautious = true;
    this.resize(Math.min(this.width - 1, width));
  }

  private resize(width: number): void {
    this.width = Math.max(1, width);
    this.slowdowns = [];
    this.epoch++;
    this.resizedAt = this.replies;
  }
}
