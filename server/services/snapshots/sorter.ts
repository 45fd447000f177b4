import { compareOids, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { decodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import { type Block, BlockPacker, weightOf } from './blocks';
import type { BlockSpool, SpooledBlock } from './spool';

/** What is sorted in memory at once: few enough that nobody waits for it. */
const LOT_ROWS = 16_384;
const LOT_BYTES = 4 * 1024 * 1024;

/** A place in a stretch of blocks that are in order. */
interface Cursor {
  /** Of two stretches, the earlier in the input has the lower. */
  rank: number;
  blocks: SpooledBlock[];
  varbinds: Varbind[];
  at: number;
}

/** An external merge sort. Of varbinds with one OID, the first is kept. */
export class Sorter {
  private readonly stretches: SpooledBlock[][] = [];
  private lot: Varbind[] = [];
  private weight = 0;

  constructor(
    private readonly spool: BlockSpool,
    private readonly lotRows = LOT_ROWS,
  ) {}

  async add(varbinds: readonly Varbind[]): Promise<void> {
    for (const varbind of varbinds) {
      this.weight += weightOf(varbind);
      if (this.lot.push(varbind) >= this.lotRows || this.weight >= LOT_BYTES) await this.spill();
    }
  }

  async *finish(): AsyncGenerator<Block> {
    await this.spill();
    if (this.stretches.length > 1) return yield* this.merge();
    // Most walks are in order, and need not be unpacked again.
    for (const block of this.stretches[0] ?? []) yield this.spool.read(block);
  }

  private async spill(): Promise<void> {
    const lot = this.lot.sort((a, b) => compareOids(a.oid, b.oid));
    if (lot.length === 0) return;
    this.lot = [];
    this.weight = 0;
    const end = this.stretches.at(-1)?.at(-1)?.lastOid;
    if (!end || compareOids(end, lot[0]!.oid) >= 0) this.stretches.push([]);
    const stretch = this.stretches.at(-1)!;
    const packer = new BlockPacker();
    for (let at = 0; at < lot.length; at++) {
      if (at > 0 && compareOids(lot[at - 1]!.oid, lot[at]!.oid) === 0) continue;
      const block = packer.add(lot[at]!);
      if (block) stretch.push(await this.spool.add(block));
    }
    const rest = packer.flush();
    if (rest) stretch.push(await this.spool.add(rest));
  }

  private async *merge(): AsyncGenerator<Block> {
    const queue: Cursor[] = [];
    for (const [rank, blocks] of this.stretches.entries()) {
      const cursor = { rank, blocks, varbinds: [], at: 0 };
      if (await this.refill(cursor)) enqueue(queue, cursor);
    }
    const packer = new BlockPacker();
    let last: Oid | undefined;
    for (let cursor = queue.pop(); cursor; cursor = queue.pop()) {
      const varbind = cursor.varbinds[cursor.at++]!;
      const isRepeat = last !== undefined && compareOids(last, varbind.oid) === 0;
      const block = isRepeat ? undefined : packer.add(varbind);
      last = varbind.oid;
      if (block) yield block;
      if (cursor.at < cursor.varbinds.length || (await this.refill(cursor))) enqueue(queue, cursor);
    }
    const rest = packer.flush();
    if (rest) yield rest;
  }

  private async refill(cursor: Cursor): Promise<boolean> {
    const next = cursor.blocks.shift();
    if (!next) return false;
    cursor.varbinds = decodeVarbinds((await this.spool.read(next)).bytes);
    cursor.at = 0;
    return true;
  }
}

/** The queue has the least varbind last. */
function enqueue(queue: Cursor[], cursor: Cursor): void {
  const { oid } = cursor.varbinds[cursor.at]!;
  let [low, high] = [0, queue.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const other = queue[middle]!;
    const order = compareOids(other.varbinds[other.at]!.oid, oid) || other.rank - cursor.rank;
    if (order > 0) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, cursor);
}
