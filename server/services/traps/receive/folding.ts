import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { LIMITS } from '@/lib/limits';
import type { Mib } from '@/server/mib/tree';
import type { TrapStore } from '@/server/store/traps/traps';
import type { Arrival, StoredArrival } from '../arrival';
import { type Tally, toRecord } from '../records';

const TIMES_KEPT = 20;

/** An occurrence, ready to be stored. */
export interface Occurrence {
  arrival: Arrival;
  position: string;
  /** Its varbinds. */
  packed: Uint8Array;
  /** Whether everyone may see it, if it has no agent. */
  isOpen: boolean;
}

/** Everything but the time, the uptime and the source port. */
function likeness({ arrival, packed, isOpen }: Occurrence): string {
  const { source, origin, agent, kind, version, securityName, engineId, contextName } = arrival;
  const sender = [source, origin, agent?.id, isOpen, securityName, engineId, contextName];
  const head = JSON.stringify([sender, kind, version, arrival.trapOid, arrival.enterprise]);
  return hash('sha256', Buffer.concat([Buffer.from(head), packed]), 'base64');
}

/** Stores occurrences, and folds a repeat into its entry while that is recent and unacknowledged. */
export class Folding {
  private readonly recent = new LRUCache<string, Tally>({
    // With `max`, every slot would be allocated at the start.
    maxSize: LIMITS.trapsFoldedAtOnce,
    sizeCalculation: () => 1,
  });

  constructor(private readonly store: TrapStore) {}

  /** After a failure the same batch may be given again, and nothing is counted twice. */
  async save(mib: Mib, batch: readonly Occurrence[]): Promise<StoredArrival[]> {
    const keys = batch.map(likeness);
    const earlier = keys.map((key) => this.recent.get(key));
    const open = await this.store.unacknowledgedOf([
      ...new Set(earlier.flatMap((tally) => tally?.id ?? [])),
    ]);

    const latest = new Map<string, Tally>();
    const entries = new Map<string, { occurrence: Occurrence; tally: Tally }>();
    const stored = batch.map((occurrence, at): StoredArrival => {
      const known = earlier[at];
      const before = latest.get(keys[at]!) ?? (known && open.has(known.id) ? known : undefined);
      const tally = tallied(occurrence, before);
      latest.set(keys[at]!, tally);
      entries.set(tally.id, { occurrence, tally });
      return Object.assign(occurrence.arrival, { id: tally.id, isRepeat: tally.count > 1 });
    });

    await this.store.save(
      [...entries.values()].map(({ occurrence, tally }) => toRecord(mib, occurrence, tally)),
      batch.some(({ arrival }) => arrival.kind === 'inform'),
    );
    for (const [key, tally] of latest) this.recent.set(key, tally);
    return stored;
  }
}

function tallied({ arrival: { at }, position }: Occurrence, before: Tally | undefined): Tally {
  if (!before || at - before.times[0]! > LIMITS.trapFoldMs) {
    return { id: position, position, count: 1, firstAt: at, times: [at] };
  }
  const times = [at, ...before.times.slice(0, TIMES_KEPT - 1)];
  return { ...before, position, count: before.count + 1, times };
}
