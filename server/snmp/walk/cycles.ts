import { compareOids, formatOid, type Oid } from '@/lib/oid';

const RECENT_KEPT = 50_000;

/**
 * Finds an OID that comes twice, in bounded memory. A repeat of a recent OID is caught at once. A
 * longer cycle is caught within a few laps by Brent's method, which keeps one OID.
 */
export class CycleDetector {
  private recent = new Set<string>();
  private older = new Set<string>();
  private marked: Oid = [];
  private count = 0;
  private nextMark = 1;

  constructor(private readonly recentKept = RECENT_KEPT) {}

  isRepeat(oid: Oid): boolean {
    const dotted = formatOid(oid);
    if (this.recent.has(dotted) || this.older.has(dotted)) return true;
    if (compareOids(oid, this.marked) === 0) return true;

    if (this.recent.add(dotted).size >= this.recentKept) {
      [this.older, this.recent] = [this.recent, new Set()];
    }
    if (++this.count === this.nextMark) {
      this.marked = oid;
      this.nextMark *= 2;
    }
    return false;
  }
}
