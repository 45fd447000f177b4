import { LRUCache } from 'lru-cache';
import type { TreeNode } from '@/lib/api/mib';
import type { UnnamedGroup } from '@/lib/api/search';
import { formatOid, parseOid } from '@/lib/oid';
import { Census } from '@/server/mib/search/census';
import { exactNode } from '@/server/mib/tree';
import type { Library } from '../library/library';
import type { Runs } from '../runs/runs';

const RUNS_KEPT = 16;

interface Tally {
  census: Census;
  scanned: number;
  /** Scans take turns, so that no row is counted twice. */
  turn: Promise<unknown>;
}

/** What a run found, set against the MIB tree. */
export class RunCensus {
  private readonly tallies = new LRUCache<string, Tally>({ max: RUNS_KEPT });

  constructor(
    private readonly runs: Runs,
    private readonly library: Library,
  ) {
    // A tally would keep the old tree in memory.
    library.on('change', () => this.tallies.clear());
  }

  /** The children of a node that the run has anything under. */
  async children(runId: string, parent: string): Promise<TreeNode[]> {
    const census = await this.of(runId);
    return this.library.children(parent).flatMap((child) => {
      const node = exactNode(census.mib, parseOid(child.oid)!);
      const count = node ? census.countOf(node) : 0;
      if (!node || count === 0) return [];
      return [{ ...child, count, hasChildren: node.children.some((each) => census.countOf(each)) }];
    });
  }

  async unnamed(runId: string): Promise<UnnamedGroup[]> {
    return (await this.of(runId)).unnamed().map((group) => ({
      ...group,
      oid: formatOid(group.oid),
      example: formatOid(group.example),
    }));
  }

  private async of(runId: string): Promise<Census> {
    const run = await this.runs.get(runId);
    const { mib } = this.library;
    const key = this.runs.chunks.keyOf(run);
    const kept = this.tallies.get(key);
    const tally =
      kept?.census.mib === mib
        ? kept
        : { census: new Census(mib), scanned: 0, turn: Promise.resolve() };
    this.tallies.set(key, tally);

    const scan = tally.turn.then(async () => {
      for await (const { varbinds } of this.runs.chunks.scan(run, tally.scanned)) {
        for (const { oid } of varbinds) tally.census.add(oid);
        tally.scanned += varbinds.length;
      }
    });
    tally.turn = Promise.allSettled([scan]);
    await scan;
    return tally.census;
  }
}
