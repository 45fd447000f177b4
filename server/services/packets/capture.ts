import { LIMITS } from '@/lib/limits';
import type { Mib } from '@/server/mib/tree';
import { maskPacket } from '@/server/snmp/inspect/mask';
import type { Packet } from '@/server/snmp/observer';
import type { StoredPacket } from '@/server/store/packets';
import { summarise } from './describe';
import { roundMs } from './pairing';

interface Entry {
  number: number;
  packet: Packet;
  masked?: StoredPacket;
}

/** Half of what a run may keep. */
class Half {
  readonly entries: Entry[] = [];
  private bytes = 0;

  hasRoomFor({ packet }: Entry): boolean {
    return (
      this.entries.length < LIMITS.packets / 2 &&
      this.bytes + packet.bytes.length <= LIMITS.packetBytesPerRun / 2
    );
  }

  push(entry: Entry): void {
    while (this.entries.length > 0 && !this.hasRoomFor(entry)) {
      this.bytes -= this.entries.shift()!.packet.bytes.length;
    }
    this.entries.push(entry);
    this.bytes += entry.packet.bytes.length;
  }
}

/**
 * The packets of a run under way: the first, which show how it began, and the last, which show
 * why it ended. Each is masked when it is first read, so that capture does not skew the timing.
 */
export class Capture {
  private readonly start = performance.now();
  private readonly first = new Half();
  private readonly last = new Half();
  private count = 0;

  constructor(
    private readonly mib: Mib,
    private readonly communities: readonly string[],
  ) {}

  add(packet: Packet): void {
    // A copy, since the bytes may be a window on a transport's far larger buffer.
    const entry = {
      number: ++this.count,
      packet: { ...packet, bytes: new Uint8Array(packet.bytes) },
    };
    const isEarly = this.last.entries.length === 0 && this.first.hasRoomFor(entry);
    (isEarly ? this.first : this.last).push(entry);
  }

  read(): StoredPacket[] {
    return [...this.first.entries, ...this.last.entries].map(
      (entry) => (entry.masked ??= this.mask(entry)),
    );
  }

  private mask({ number, packet }: Entry): StoredPacket {
    const { direction, peer, at } = packet;
    const masked = maskPacket(packet, this.communities);
    const atMs = roundMs(at - this.start);
    return {
      ...masked,
      summary: { number, direction, peer, atMs, ...summarise(this.mib, masked) },
    };
  }
}
