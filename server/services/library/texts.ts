import { LRUCache } from 'lru-cache';
import type { Position } from '@/server/mib/diagnostics';
import type { ParsedModule, Span } from '@/server/mib/parse/ast';
import { Source } from '@/server/mib/sources/source';
import type { MibTextRecord } from '@/server/store/tables';
import { unpackParse, unpackText } from './compile/text';

const SOURCES_KEPT_OPEN = 8;

/** A file's content, which stays compressed and off the heap, and its modules. */
export interface MibText {
  readonly digest: string;
  readonly packed: Uint8Array;
  readonly modules: readonly ParsedModule[];
  /** Until it is in the store. */
  unsaved?: MibTextRecord;
}

export function toText({ digest, text, parse }: MibTextRecord): MibText {
  return { digest, packed: text, modules: unpackParse(parse) };
}

/** Unpacks a text when its prose is read, and keeps the last few for the reads that follow. */
export class OpenTexts {
  private readonly open = new LRUCache<MibText, Source>({
    max: SOURCES_KEPT_OPEN,
    memoMethod: (text) => new Source(text.digest, unpackText(text.packed)),
  });

  sourceOf(file: string, text: MibText): Source {
    return new PackedSource(file, () => this.open.memo(text));
  }
}

class PackedSource extends Source {
  constructor(
    file: string,
    private readonly unpacked: () => Source,
  ) {
    super(file, '');
  }

  override read(span: Span): string {
    return this.unpacked().read(span);
  }

  override locate(offset: number): Position {
    return this.unpacked().locate(offset);
  }
}
