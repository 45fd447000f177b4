export interface EngineClock {
  boots: number;
  time: number;
}

/** RFC 3414 §2.2.3. */
export const TIME_WINDOW_S = 150;
export const MAX_ENGINE_COUNT = 0x7fffffff;

/** What we know of an agent's SNMP engine: its ID, and a clock that runs between messages. */
export class RemoteEngine {
  private last: EngineClock;
  private lastAt = performance.now();
  /** Whether the clock came from an authentic message. Until then it is only a first guess. */
  private synchronised = false;
  /** Whether an authentic message has shown an earlier clock than one before it. */
  wentBack = false;

  constructor(
    readonly id: Uint8Array,
    guess: EngineClock,
  ) {
    this.last = { boots: guess.boots, time: guess.time };
  }

  /** It runs on the monotonic clock, so setting this host's time does not move it. */
  clock(): EngineClock {
    const elapsed = Math.floor((performance.now() - this.lastAt) / 1000);
    return { boots: this.last.boots, time: Math.min(this.last.time + elapsed, MAX_ENGINE_COUNT) };
  }

  /** RFC 3414 §3.2.7b: takes an authentic message's clock, and says whether it is timely. */
  observe({ boots, time }: EngineClock): boolean {
    const { last } = this;
    if (!this.synchronised || boots > last.boots || (boots === last.boots && time > last.time)) {
      this.last = { boots, time };
      this.lastAt = performance.now();
      this.synchronised = true;
    }
    const now = this.clock();
    const isBehind = boots < now.boots || time < now.time - TIME_WINDOW_S;
    this.wentBack ||= isBehind;
    return !isBehind && boots < MAX_ENGINE_COUNT;
  }
}
