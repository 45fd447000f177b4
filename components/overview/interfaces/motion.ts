import type { SectionRows } from '@/lib/api/overview';
import { hasRestarted, rateOf } from '@/lib/rates';

type Reading = SectionRows['traffic'];

/** Rows this close together are of one reading, sent twice. */
const LEAST_ELAPSED_MS = 1000;

/** An interface's latest reading, and what has happened since the one before. */
export interface Motion {
  reading: Reading;
  elapsedMs?: number;
  /** In bits a second. */
  inOctets?: number;
  outOctets?: number;
  hasNewErrors?: boolean;
}

export function follow(last: Motion | undefined, reading: Reading): Motion {
  const before = last?.reading;
  if (!before || hasRestarted(before, reading)) return { reading };
  const elapsedMs = reading.at - before.at;
  if (before.discontinuity !== reading.discontinuity || elapsedMs < LEAST_ELAPSED_MS) {
    return { reading };
  }

  const rate = (name: 'inOctets' | 'outOctets'): number | undefined => {
    const [from, to] = [before[name], reading[name]];
    const octets = from && to && rateOf(from.value, to.value, elapsedMs);
    return octets && octets * 8;
  };
  const hasNewErrors = (['inErrors', 'outErrors'] as const).some(
    (name) => Number(reading[name]?.value.raw) > Number(before[name]?.value.raw),
  );
  return {
    reading,
    elapsedMs,
    inOctets: rate('inOctets'),
    outOctets: rate('outOctets'),
    hasNewErrors,
  };
}
