import type { PacketContents, PacketList } from '@/lib/api/packets';
import type { Run } from '@/lib/api/runs';
import { MibdeckError } from '@/lib/errors';
import type { Packet } from '@/server/snmp/observer';
import type { Credentials } from '@/server/snmp/target';
import type { PacketStore } from '@/server/store/runs/packets';
import { jsonFile } from '../exports/json';
import type { Library } from '../library/library';
import { TimeSlices } from '../time-slices';
import { Capture } from './capture';
import { describeContents } from './describe';
import { pairPackets } from './pairing';
import { decodePasted } from './pasted';

export interface Recording {
  add: (packet: Packet) => void;
  /** Moves the packets to the store. */
  close(): Promise<void>;
}

/** The packet inspector: what runs sent and received, and what users paste. */
export class Packets {
  private readonly captures = new Map<string, Capture>();
  private readonly slices = new TimeSlices();

  constructor(
    private readonly store: PacketStore,
    private readonly library: Library,
  ) {}

  async record({ id: runId, elapsedMs }: Run, credentials: Credentials): Promise<Recording> {
    const communities =
      credentials.version === '3' ? [] : [credentials.community, credentials.writeCommunity];
    const capture = new Capture(
      this.library.mib,
      // A device that is asked with `community@vlan` knows the bare community.
      communities.flatMap((whole) => (whole ? [whole, whole.replace(/(?<=.)@[^@]*$/, '')] : [])),
      await this.store.read(runId),
      elapsedMs,
    );
    this.captures.set(runId, capture);
    return {
      add: (packet) => capture.add(packet),
      close: () =>
        this.store.replace(runId, capture.read()).finally(() => this.captures.delete(runId)),
    };
  }

  async list({ id }: Run): Promise<PacketList> {
    const live = this.captures.get(id)?.read();
    const packets = live?.map(({ summary }) => summary) ?? (await this.store.list(id));
    return { packets: pairPackets(packets), total: packets.at(-1)?.number ?? 0 };
  }

  async open({ id }: Run, number: number): Promise<PacketContents> {
    const live = this.captures.get(id)?.read();
    const packet = live
      ? live.find(({ summary }) => summary.number === number)
      : await this.store.find(id, number);
    if (!packet) throw new MibdeckError('unknown-packet');
    return describeContents(this.library.mib, packet);
  }

  /** Gives `DecodedHex` as JSON, which may be twenty times the size of the text. */
  async decode(text: string): Promise<AsyncGenerator<Uint8Array, void>> {
    const { packets } = await decodePasted(this.library.mib, text, this.slices);
    return jsonFile({}, 'packets', this.oneByOne(packets));
  }

  private async *oneByOne<Item>(items: readonly Item[]): AsyncGenerator<Item[]> {
    for (const item of items) {
      await this.slices.share();
      yield [item];
    }
  }
}
