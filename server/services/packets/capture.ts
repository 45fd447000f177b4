import { LIMITS } from '@/lib/limits';
import type { Mib } from '@/server/mib/tree';
import { maskPacket } from '@/server/snmp/inspect/mask';
import type { Packet } from '@/server/snmp/observer';
import type { StoredPacket } from '@/server/store/runs/packets';
import { summarise } from './describe';
import { roundMs } from './pairing';

interface Entry {
  size: number;
  read(): StoredPacket;
}

/** Half of what a run may keep. */
class Half {
  readonly entries: Entry[] = [];
  private bytes = 0;

  hasRoomFor({ size }: Entry): boolean {
    return (
      this.entries.length < LIMITS.packets / 2 && this.bytes + size <= LIMITS.packetBytesPerRun / 2
    );
  }

  push(entry: Entry): void {
    while (this.entries.length > 0 && !this.hasRoomFor(entry)) {
      this.bytes -= this.entries.shift()!.size;
    }
    this.entries.push(entry);
    this.bytes += entry.size;
  }
}

/**
 * The packets of a run under way: the first, which show how it began, and the last, which show
 * why it ended. Each is masked when it is first read, so that capture does not skew the timing.
 */
export class Capture {
  private readonly start: number;
  private readonly first = new Half();
  private readonly last = new Half();
  private count = 0;

  /** A resumed run goes on from its `earlier` packets, and from the time that it had taken. */
  constructor(
    private readonly mib: Mib,
    private readonly communities: readonly string[],
    earlier: readonly StoredPacket[],
    elapsedMs: number,
  ) {
    this.start = performance.now() - elapsedMs;
    for (const stored of earlier) this.keep({ size: stored.bytes.length, read: () => stored });
    this.count = earlier.at(-1)?.summary.number ?? 0;
  }

  add(packet: Packet): void {
    const number = ++this.count;
    // A copy, since the bytes may be a window on a transport's far larger buffer.
    const copy = { ...packet, bytes: new Uint8Array(packet.bytes) };
    let masked: StoredPacket | undefined;
    this.keep({ size: copy.bytes.length, read: () => (masked ??= this.mask(number, copy)) });
  }

  read(): StoredPacket[] {
    return [...this.first.entries, ...this.last.entries].map((entry) => entry.read());
  }

  private keep(entry: Entry): void {
    const isEarly = this.last.entries.length === 0 && this.first.hasRoomFor(entry);
    (isEarly ? this.first : this.last).push(entry);
  }

  private mask(number: number, packet: Packet): StoredPacket {
    const { direction, peer, at } = packet;
    const masked = maskPacket(packet, this.communities);
    const atMs = roundMs(at - this.start);
    return {
      ...masked,
      summary: { number, direction, peer, atMs, ...summarise(this.mib, masked) },
    };
  }
}
