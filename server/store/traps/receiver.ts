import type { Cluster } from '../database/cluster';
import type { AgentRecord, CredentialSetRecord } from '../agents/tables';
import type { Database } from '../tables';
import type { SnmpEngineRecord, TrapCredentialRecord } from './tables';
import { unlessNameTaken } from '../database/violations';

/** RFC 3414 §2.2.2: boots stay here once they have got here. */
const MOST_BOOTS = 2_147_483_647;

/** What the receiver needs to know: who it is, and who may send to it. */
export class ReceiverStore {
  constructor(
    private readonly db: Database,
    private readonly cluster: Cluster,
  ) {}

  /**
   * Counts a boot, unless another replica is up: replicas are one engine with one clock, so that
   * an inform may reach any of them. After a restore there may be two IDs, and the older one holds.
   */
  boot(newId: string, replicaId: string): Promise<SnmpEngineRecord> {
    const { db, cluster } = this;
    return cluster.inTurn('snmp-engine', async () => {
      const now = await cluster.now();
      const engines = db.selectFrom('snmpEngine').selectAll().orderBy('createdAt').limit(1);
      const known = await engines.executeTakeFirst();
      if (!known) {
        const first = { id: newId, boots: 1, bootedAt: now, createdAt: now };
        await db.insertInto('snmpEngine').values(first).execute();
        return first;
      }
      const others = db.selectFrom('replica').select('id').where('id', '!=', replicaId);
      if (cluster.isShared && (await others.executeTakeFirst())) return known;
      const change = { boots: Math.min(known.boots + 1, MOST_BOOTS), bootedAt: now };
      await db.updateTable('snmpEngine').set(change).where('id', '=', known.id).execute();
      return { ...known, ...change };
    });
  }

  /** Of every saved profile, the oldest first. */
  async profileRevisions(): Promise<Pick<AgentRecord, 'id' | 'revision'>[]> {
    const saved = this.db.selectFrom('agent').where('pastedAt', 'is', null);
    return saved.select(['id', 'revision']).orderBy('createdAt').orderBy('id').execute();
  }

  profiles(ids: readonly string[]): Promise<AgentRecord[]> {
    return this.db.selectFrom('agent').selectAll().where('id', 'in', ids).execute();
  }

  credentialSets(): Promise<CredentialSetRecord[]> {
    return this.db.selectFrom('credentialSet').selectAll().execute();
  }

  credentials(): Promise<TrapCredentialRecord[]> {
    return this.db.selectFrom('trapCredential').selectAll().orderBy('nameKey').execute();
  }

  saveCredential({ id, ...record }: TrapCredentialRecord): Promise<'saved' | 'name-taken'> {
    return unlessNameTaken(async () => {
      await this.db
        .insertInto('trapCredential')
        .values({ id, ...record })
        .onConflict((conflict) => conflict.column('id').doUpdateSet(record))
        .execute();
      return 'saved';
    });
  }

  async deleteCredential(id: string): Promise<void> {
    await this.db.deleteFrom('trapCredential').where('id', '=', id).execute();
  }
}
