import type { Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { encodeVarbinds } from '@/server/snmp/message/varbind-chunk';

/** Small, since a table is read at as many places at once as it has columns. */
const BLOCK_ROWS = 256;
const BLOCK_BYTES = 64 * 1024;

/** Varbinds that are in order, packed. */
export interface Block {
  firstOid: Oid;
  lastOid: Oid;
  count: number;
  bytes: Uint8Array;
}

/** About as many bytes as it packs into. */
export function weightOf({ oid, value }: Varbind): number {
  return (
    oid.length + ('value' in value && typeof value.value === 'object' ? value.value.length : 4)
  );
}

/** Cuts varbinds into blocks. */
export class BlockPacker {
  private varbinds: Varbind[] = [];
  private weight = 0;

  /** Gives a block when this varbind fills one. */
  add(varbind: Varbind): Block | undefined {
    this.weight += weightOf(varbind);
    const isFull = this.varbinds.push(varbind) >= BLOCK_ROWS || this.weight >= BLOCK_BYTES;
    return isFull ? this.flush() : undefined;
  }

  flush(): Block | undefined {
    const { varbinds } = this;
    if (varbinds.length === 0) return undefined;
    this.varbinds = [];
    this.weight = 0;
    return {
      firstOid: varbinds[0]!.oid,
      lastOid: varbinds.at(-1)!.oid,
      count: varbinds.length,
      bytes: encodeVarbinds(varbinds),
    };
  }
}
