import { LRUCache } from 'lru-cache';
import type { User } from '@/lib/api/account';
import type {
  ComparedPair,
  Comparison,
  ComparisonExport,
  ComparisonInput,
  ComparisonQuery,
  ComparisonSelection,
  DifferenceRow,
} from '@/lib/api/compare';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { describeDifference } from '@/server/mib/compare/describe';
import { resolveName } from '@/server/mib/names';
import { jsonFile } from '../exports/json';
import { asCsv } from './export';
import { Findings, type Sides } from './findings';
import { emptyTally, listDifferences, positionsOf, type Listing, type Narrowing } from './listing';
import { openSide, type SideParts } from './sides';
import { startWalks } from './walks';

/** A request works on a comparison for this long, and then says how far it is. */
const ANSWER_MS = 1000;
const ACCESS_CHECK_MS = 1000;
const COMPARISONS_KEPT = 32;
const KEPT_FOR_MS = 15 * 60_000;
const LISTINGS_KEPT = 6;
const BATCH_ROWS = 256;

/**
 * A comparison is not stored. It is worked out from its sides and kept in memory for a while, so any
 * replica can answer for it, and access to both sides is checked at each request.
 */
export class Comparisons {
  private readonly findings = new LRUCache<string, Findings>({
    max: COMPARISONS_KEPT,
    maxSize: LIMITS.comparisonBytes,
    sizeCalculation: ({ list }) => list.bytes,
    ttl: KEPT_FOR_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });
  private readonly listings = new LRUCache<string, Promise<Listing>>({
    max: LISTINGS_KEPT,
    ttl: KEPT_FOR_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });

  constructor(private readonly parts: SideParts) {
    parts.library.on('change', () => {
      this.findings.clear();
      this.listings.clear();
    });
  }

  start(user: User, input: ComparisonInput): Promise<ComparedPair> {
    return startWalks(this.parts, user, input);
  }

  async page(user: User, query: ComparisonQuery): Promise<Comparison> {
    const { offset, limit } = query;
    const sides = await this.open(user, query);
    const blank: Comparison = {
      state: 'walking',
      before: sides.before.shown,
      after: sides.after.shown,
      scanned: 0,
      same: 0,
      uncompared: 0,
      tally: emptyTally(),
      groups: [],
      total: 0,
      offset,
      rows: [],
    };
    if (isWalking(sides)) return blank;

    const findings = await this.advance(sides, query.subtree);
    const { scanned, same, uncompared } = findings;
    if (!findings.isComplete) return { ...blank, state: 'comparing', scanned };
    const listing = await this.list(findings, sides, query);
    const positions = positionsOf(listing, query.group);
    return {
      ...blank,
      state: 'complete',
      scanned,
      same,
      uncompared,
      tally: listing.tally,
      groups: listing.groups,
      total: positions.length,
      rows: await this.describe(findings, sides, positions.subarray(offset, offset + limit)),
    };
  }

  async export(user: User, query: ComparisonExport): Promise<AsyncGenerator<Uint8Array, void>> {
    const sides = await this.open(user, query);
    if (isWalking(sides)) throw new MibdeckError('still-walking');
    const findings = await this.advance(sides, query.subtree, Infinity);
    const listing = await this.list(findings, sides, query);
    const rows = this.inBatches(user, query, findings, positionsOf(listing, query.group));
    if (query.format === 'csv') return asCsv(rows);
    const { same, uncompared } = findings;
    const { before, after } = sides;
    const head = {
      before: before.shown,
      after: after.shown,
      same,
      uncompared,
      tally: listing.tally,
    };
    return jsonFile(head, 'differences', rows);
  }

  private async open(user: User, { beforeId, afterId }: ComparedPair): Promise<Sides> {
    const before = await openSide(this.parts, user, beforeId);
    return { before, after: await openSide(this.parts, user, afterId) };
  }

  private async advance(sides: Sides, subtree: string, ms = ANSWER_MS): Promise<Findings> {
    const { library, runs } = this.parts;
    const key = keyOf(sides, subtree);
    const root = subtree ? resolveName(library.mib, subtree) : [];
    const findings =
      this.findings.get(key) ?? new Findings(library.mib, sides, root, runs.chunks.slices);
    if (findings.isComplete) return findings;
    this.findings.set(key, findings);
    // The cache weighs an entry only as it enters.
    await findings.advance(ms).finally(() => this.findings.delete(key));
    if (findings.mib === library.mib) this.findings.set(key, findings);
    return findings;
  }

  private list(findings: Findings, sides: Sides, query: ComparisonSelection): Promise<Listing> {
    const { counters, kind, filter, subtree } = query;
    const narrowing: Narrowing = { counters, kind, filter };
    const charsets = [sides.before.charset, sides.after.charset];
    const key = JSON.stringify([keyOf(sides, subtree), charsets, narrowing]);
    const listing =
      this.listings.get(key) ??
      listDifferences(findings, sides, narrowing, this.parts.runs.chunks.slices);
    if (findings.mib === this.parts.library.mib) this.listings.set(key, listing);
    return listing;
  }

  private async describe(
    { mib, list }: Findings,
    sides: Sides,
    positions: Uint32Array,
  ): Promise<DifferenceRow[]> {
    const rows: DifferenceRow[] = [];
    for (const position of positions) {
      rows.push(describeDifference(mib, list.at(position), sides));
      await this.parts.runs.chunks.slices.share();
    }
    return rows;
  }

  /** It ends in an error once the user has lost sight of either side. */
  private async *inBatches(
    user: User,
    pair: ComparedPair,
    findings: Findings,
    positions: Uint32Array,
  ): AsyncGenerator<DifferenceRow[]> {
    let sides: Sides | undefined;
    let checkedAt = 0;
    for (let at = 0; at < positions.length; at += BATCH_ROWS) {
      if (!sides || performance.now() - checkedAt > ACCESS_CHECK_MS) {
        sides = await this.open(user, pair);
        checkedAt = performance.now();
      }
      yield await this.describe(findings, sides, positions.subarray(at, at + BATCH_ROWS));
    }
  }
}

function keyOf({ before, after }: Sides, subtree: string): string {
  return JSON.stringify([before.key, after.key, subtree]);
}

function isWalking({ before, after }: Sides): boolean {
  return [before, after].some(({ shown }) => shown.run?.state === 'running');
}
