import type { Position } from '@/server/mib/diagnostics';
import type { Span } from '@/server/mib/parse/ast';
import { Source } from '@/server/mib/sources/source';
import type { MibTextRecord } from '@/server/store/library/tables';
import { openParse, type StoredModule } from './compile/packed-parse';
import { BLOCK_BYTES, unpackText } from './compile/packed-text';

/** A file's content, which stays compressed and off the heap, and its modules. */
export interface MibText {
  readonly digest: string;
  readonly packed: Uint8Array;
  readonly modules: readonly StoredModule[];
  /** Until it is in the store. */
  unsaved?: MibTextRecord;
}

export function toText({ digest, text, parse }: MibTextRecord): MibText {
  return { digest, packed: text, modules: openParse(parse) };
}

/** Unpacks the part of a text that is read, and keeps it for the reads that follow. */
export class OpenTexts {
  private open: { text: MibText; first: number; last: number; source: Source } | undefined;

  sourceOf(file: string, text: MibText): Source {
    return new PackedSource(file, text, this);
  }

  /** Its offsets count from the start of the first block. */
  blocks(text: MibText, first: number, last: number): Source {
    const { open } = this;
    if (open?.text === text && open.first === first && open.last >= last) return open.source;
    const source = new Source(text.digest, unpackText(text.packed, first, last));
    this.open = { text, first, last, source };
    return source;
  }
}

class PackedSource extends Source {
  constructor(
    file: string,
    private readonly content: MibText,
    private readonly texts: OpenTexts,
  ) {
    super(file, '');
  }

  override read([start, end]: Span): string {
    const first = Math.floor(start / BLOCK_BYTES);
    const skipped = first * BLOCK_BYTES;
    const blocks = this.texts.blocks(this.content, first, Math.floor(end / BLOCK_BYTES));
    return blocks.read([start - skipped, end - skipped]);
  }

  override locate(offset: number): Position {
    return this.texts.blocks(this.content, 0, Infinity).locate(offset);
  }
}
