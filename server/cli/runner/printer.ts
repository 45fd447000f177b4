import type { Varbind } from '@/lib/value';
import type { JsonLines, VarbindLines } from '@/server/netsnmp/output';

const WRITE_BYTES = 1 << 16;
/** Too short for an eye to notice. */
const LINGER_MS = 20;

/** Prints varbinds in few, large writes. */
export class Printer {
  private written = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly lines: VarbindLines | JsonLines,
    private readonly write: (bytes: Uint8Array) => Promise<void>,
  ) {}

  /** Prints now, after whatever is queued. */
  print(varbinds: readonly Varbind[]): Promise<void> {
    for (const varbind of varbinds) this.lines.add(varbind);
    return this.flush();
  }

  /** Prints soon. It resolves only while the reader keeps up. */
  async queue(varbinds: readonly Varbind[]): Promise<void> {
    for (const varbind of varbinds) this.lines.add(varbind);
    if (this.lines.length >= WRITE_BYTES) return this.flush();
    this.timer ??= setTimeout(() => void this.flush(), LINGER_MS);
    return this.written;
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.lines.length > 0) this.written = this.write(this.lines.take());
    return this.written;
  }
}
