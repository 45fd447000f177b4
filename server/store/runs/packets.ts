import { packetContentsSchema, packetSchema, type PacketSummary } from '@/lib/api/packets';
import type { MaskedPacket } from '@/server/snmp/inspect/mask';
import type { Database } from '../tables';

export interface StoredPacket extends MaskedPacket {
  summary: PacketSummary;
}

/** A run's packets, which are deleted with it. */
export class PacketStore {
  constructor(private readonly db: Database) {}

  async replace(runId: string, packets: readonly StoredPacket[]): Promise<void> {
    if (packets.length === 0) return;
    const records = packets.map(({ summary, bytes, masks }) => ({
      runId,
      number: summary.number,
      summary: JSON.stringify(summary),
      bytes,
      masks: JSON.stringify(masks),
    }));
    await this.db.transaction().execute(async (transaction) => {
      await transaction.deleteFrom('runPacket').where('runId', '=', runId).execute();
      await transaction.insertInto('runPacket').values(records).execute();
    });
  }

  async read(runId: string): Promise<StoredPacket[]> {
    const records = await this.db
      .selectFrom('runPacket')
      .selectAll()
      .where('runId', '=', runId)
      .orderBy('number')
      .execute();
    return records.map(({ summary, bytes, masks }) => ({
      summary: packetSchema.parse(JSON.parse(summary)),
      bytes,
      masks: packetContentsSchema.shape.masks.parse(JSON.parse(masks)),
    }));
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
