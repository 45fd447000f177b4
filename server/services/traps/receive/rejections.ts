import type { Rejection as Shown } from '@/lib/api/traps';
import { REJECTIONS } from '@/lib/errors/rejections';
import type { Rejection, RejectionReason } from '@/server/agent/access';
import { plainSource } from './normalise';

const SOURCES_KEPT = 8;

interface Count {
  count: number;
  lastAt: number;
}

const shown = ({ count, lastAt }: Count): { count: number; lastAt: string } => ({
  count,
  lastAt: new Date(lastAt).toISOString(),
});

/** Counts refused messages by reason, with the latest senders of each. */
export class Rejections {
  private readonly reasons = new Map<RejectionReason, Count & { sources: Map<string, Count> }>();

  count({ reason, source: { address } }: Rejection): void {
    const lastAt = Date.now();
    const { count = 0, sources = new Map<string, Count>() } = this.reasons.get(reason) ?? {};
    const before = sources.get(address)?.count ?? 0;
    // Set anew, an entry goes to the end of its map.
    sources.delete(address);
    sources.set(address, { count: before + 1, lastAt });
    if (sources.size > SOURCES_KEPT) sources.delete(sources.keys().next().value!);
    this.reasons.delete(reason);
    this.reasons.set(reason, { count: count + 1, lastAt, sources });
  }

  /** The latest first. */
  list(): Shown[] {
    return [...this.reasons].reverse().map(([reason, entry]) => ({
      reason,
      ...REJECTIONS[reason],
      ...shown(entry),
      sources: [...entry.sources]
        .reverse()
        .map(([address, count]) => ({ address: plainSource(address), ...shown(count) })),
    }));
  }
}
