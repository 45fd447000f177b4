import type { UsmParameters } from '@/server/snmp/security/usm/protect';
import {
  MAX_ENGINE_COUNT,
  TIME_WINDOW_S,
  type EngineClock,
} from '@/server/snmp/security/usm/remote-engine';
import { perEngineCache } from './per-engine-cache';

/** RFC 3414 §3.2.7a: a request or an inform is stamped with our own clock. */
export function isTimely(stamp: EngineClock, now: EngineClock): boolean {
  const isNear = Math.abs(stamp.time - now.time) <= TIME_WINDOW_S;
  return now.boots < MAX_ENGINE_COUNT && stamp.boots === now.boots && isNear;
}

/** RFC 3414 §3.2.7b: a trap is stamped with its sender's clock, which must not go back. */
export class SenderClocks {
  private readonly latest = perEngineCache<EngineClock>();

  /** Takes an authentic message's stamp, and says whether it is timely. */
  observe({ engineId, userName, boots, time }: UsmParameters): boolean {
    if (boots >= MAX_ENGINE_COUNT) return false;
    // By user too, so that one user cannot shut out another with a stamp from the future.
    const name = [engineId, userName].map((part) => Buffer.from(part).toString('hex')).join();
    const last = this.latest.get(name);
    if (!last || boots > last.boots || (boots === last.boots && time > last.time)) {
      this.latest.set(name, { boots, time });
      return true;
    }
    // The stamp is not run forward, since a script may always send the same one.
    return boots === last.boots && time >= last.time - TIME_WINDOW_S;
  }
}
