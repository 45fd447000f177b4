import { type SelectQueryBuilder, sql } from 'kysely';
import { replaceRevision } from './revisions';
import { namesOf, type SharedNames, type Viewer, visibleTo } from '../sharing';
import type { CredentialSetRecord } from './tables';
import type { Database, Tables } from '../tables';
import { unlessNameTaken } from '../database/violations';

export interface CredentialSetRow extends CredentialSetRecord, SharedNames {
  agentCount: number | string;
}

const SERVED = sql`from "agent" where "agent"."credentialSetId" = "credentialSet"."id"`;

export class CredentialStore {
  constructor(private readonly db: Database) {}

  list(viewer: Viewer): Promise<CredentialSetRow[]> {
    return this.rows(viewer).execute();
  }

  find(viewer: Viewer, id: string): Promise<CredentialSetRow | undefined> {
    if (id.includes('\0')) return Promise.resolve(undefined);
    return this.rows(viewer).where('id', '=', id).executeTakeFirst();
  }

  /** Whoever asks: seeing a profile is enough to use its set. */
  read(id: string): Promise<CredentialSetRecord | undefined> {
    return this.db.selectFrom('credentialSet').selectAll().where('id', '=', id).executeTakeFirst();
  }

  /** Inserts a first revision, or replaces the one before the record's. */
  save(record: CredentialSetRecord): Promise<'saved' | 'name-taken' | 'stale'> {
    if (record.revision > 1) return replaceRevision(this.db, 'credentialSet', record);
    return unlessNameTaken(async () => {
      await this.db.insertInto('credentialSet').values(record).execute();
      return 'saved';
    });
  }

  /** Says whether it was deleted. */
  async deleteUnused(id: string): Promise<boolean> {
    const { numDeletedRows } = await this.db
      .deleteFrom('credentialSet')
      .where('id', '=', id)
      .where(sql<boolean>`not exists (select 1 ${SERVED})`)
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0;
  }

  private rows(viewer: Viewer): SelectQueryBuilder<Tables, 'credentialSet', CredentialSetRow> {
    return this.db
      .selectFrom('credentialSet')
      .selectAll()
      .select([
        ...namesOf('credentialSet'),
        sql<number | string>`(select count(*) ${SERVED})`.as('agentCount'),
      ])
      .where(visibleTo(viewer, 'credentialSet'));
  }
}
