import { DEMO_AGENT_ID } from '@/lib/api/agents';
import type { Database } from '../tables';
import type { QuirkRecord } from './tables';

export class QuirkStore {
  constructor(private readonly db: Database) {}

  list(agentId: string): Promise<QuirkRecord[]> {
    return this.db
      .selectFrom('quirk')
      .selectAll()
      .where('agentId', '=', agentId)
      .orderBy('count', 'desc')
      .orderBy('code')
      .execute();
  }

  /** Adds to the counts, and replaces the examples. */
  async add(records: readonly QuirkRecord[]): Promise<void> {
    await this.db.transaction().execute(async (db) => {
      for (const record of records) {
        const { count, lastSeenAt, oid, detail } = record;
        await db
          .insertInto('quirk')
          .values(record)
          .onConflict((conflict) =>
            conflict.columns(['agentId', 'code']).doUpdateSet((sum) => ({
              count: sum('quirk.count', '+', count),
              lastSeenAt,
              oid,
              detail,
            })),
          )
          .execute();
      }
      // A run outlives its agent, and goes on reporting.
      await db
        .deleteFrom('quirk')
        .where('agentId', '!=', DEMO_AGENT_ID)
        .where('agentId', 'not in', db.selectFrom('agent').select('id'))
        .execute();
    });
  }

  async clear(agentId: string): Promise<void> {
    await this.db.deleteFrom('quirk').where('agentId', '=', agentId).execute();
  }
}
