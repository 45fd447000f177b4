import { packetContentsSchema, packetSchema, type PacketSummary } from '@/lib/api/packets';
import type { MaskedPacket } from '@/server/snmp/inspect/mask';
import type { Database } from './tables';

export interface StoredPacket extends MaskedPacket {
  summary: PacketSummary;
}

/** A run's packets, which are deleted with it. */
export class PacketStore {
  constructor(private readonly db: Database) {}

  async insert(runId: string, packets: readonly StoredPacket[]): Promise<void> {
    if (packets.length === 0) return;
    const records = packets.map(({ summary, bytes, masks }) => ({
      runId,
      number: summary.number,
      summary: JSON.stringify(summary),
      bytes,
      masks: JSON.stringify(masks),
    }));
    await this.db.insertInto('runPacket').values(records).execute();
  }

  async list(runId: string): Promise<PacketSummary[]> {
    const records = await this.db
      .selectFrom('runPacket')
      .select('summary')
      .where('runId', '=', runId)
      .orderBy('number')
      .execute();
    return records.map(({ summary }) => packetSchema.parse(JSON.parse(summary)));
  }

  async find(runId: string, number: number): Promise<MaskedPacket | undefined> {
    const record = await this.db
      .selectFrom('runPacket')
      .select(['bytes', 'masks'])
      .where('runId', '=', runId)
      .where('number', '=', number)
      .executeTakeFirst();
    if (!record) return undefined;
    const masks = packetContentsSchema.shape.masks.parse(JSON.parse(record.masks));
    return { bytes: record.bytes, masks };
  }
}
