import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { AgentQuery } from '@/lib/api/agents';
import { batches } from '@/lib/batches';
import { contains } from '../like';
import { replaceRevision } from './revisions';
import { namesOf, runVisibleTo, type SharedNames, type Viewer, visibleTo } from '../sharing';
import type { AgentRecord } from './tables';
import type { Database, Tables } from '../tables';
import { unlessNameTaken } from '../database/violations';
import { searchWords } from '../text';

const ROWS_PER_INSERT = 200;

export interface AgentRow extends AgentRecord, SharedNames {
  /** JSON: the settings of its credential set. */
  setLogin: string | null;
  /** Null too if the set is hidden from the viewer. */
  setName: string | null;
}

/** Each tag is between commas, so that one can be matched whole. */
export function joinTags(tags: readonly string[]): string {
  return tags.length > 0 ? `,${tags.join(',')},` : '';
}

export function splitTags(joined: string): string[] {
  return joined.split(',').filter(Boolean);
}

export class AgentStore {
  constructor(private readonly db: Database) {}

  list(viewer: Viewer, query: AgentQuery = {}): Promise<AgentRow[]> {
    return this.rows(viewer)
      .where(matching(query))
      .orderBy('agent.sortKey')
      .orderBy('agent.id')
      .limit(query.limit ?? Number.MAX_SAFE_INTEGER)
      .offset(query.offset ?? 0)
      .execute();
  }

  async count(viewer: Viewer, query: AgentQuery = {}): Promise<number> {
    const { count } = await this.db
      .selectFrom('agent')
      .select((row) => row.fn.countAll().as('count'))
      .where(visibleTo(viewer, 'agent'))
      .where(matching(query))
      .executeTakeFirstOrThrow();
    return Number(count);
  }

  async countTags(viewer: Viewer): Promise<Map<string, number>> {
    const groups = await this.db
      .selectFrom('agent')
      .select((row) => ['tags', row.fn.countAll().as('count')])
      .where(visibleTo(viewer, 'agent'))
      .groupBy('tags')
      .execute();
    const counts = new Map<string, number>();
    for (const { tags, count } of groups) {
      for (const tag of splitTags(tags)) counts.set(tag, (counts.get(tag) ?? 0) + Number(count));
    }
    return counts;
  }

  find(viewer: Viewer, id: string): Promise<AgentRow | undefined> {
    if (id.includes('\0')) return Promise.resolve(undefined);
    return this.rows(viewer).where('agent.id', '=', id).executeTakeFirst();
  }

  /** A person's unsaved profiles, the last used first. */
  unsaved(owner: Viewer): Promise<AgentRow[]> {
    return this.rows(owner)
      .where('ownerId', '=', owner.id)
      .where('pastedAt', 'is not', null)
      .orderBy('pastedAt', 'desc')
      .execute();
  }

  async renewUnsaved(id: string, pastedAt: string): Promise<void> {
    const unsaved = this.db.updateTable('agent').where('pastedAt', 'is not', null);
    await unsaved.set({ pastedAt }).where('id', '=', id).execute();
  }

  unsavedBefore(time: string): Promise<{ id: string }[]> {
    return this.db.selectFrom('agent').select('id').where('pastedAt', '<', time).execute();
  }

  first(): Promise<AgentRecord | undefined> {
    return this.db.selectFrom('agent').selectAll().limit(1).executeTakeFirst();
  }

  async hasName(key: string): Promise<boolean> {
    const named = this.db.selectFrom('agent').select('id').where('nameKey', '=', key);
    return (await named.executeTakeFirst()) !== undefined;
  }

  /** A user's role and teams as they are now. */
  async viewer(id: string): Promise<Viewer | undefined> {
    const { db } = this;
    const user = await db.selectFrom('user').select('role').where('id', '=', id).executeTakeFirst();
    const teams = db.selectFrom('teamMember').select('teamId as id').where('userId', '=', id);
    return user && { id, role: user.role, teams: await teams.execute() };
  }

  teams(): Promise<{ id: string }[]> {
    return this.db.selectFrom('team').select('id').execute();
  }

  /** Who started a run, if the viewer may see it. */
  async starterOfRun(viewer: Viewer, runId: string): Promise<string | undefined> {
    if (runId.includes('\0')) return undefined;
    const run = await this.db
      .selectFrom('run')
      .select('userId')
      .where('id', '=', runId)
      .where(runVisibleTo(viewer))
      .executeTakeFirst();
    return run?.userId;
  }

  /** Stores all of them or none. */
  insert(records: readonly AgentRecord[]): Promise<'saved' | 'name-taken'> {
    return unlessNameTaken(async () => {
      await this.db.transaction().execute(async (db) => {
        for (const some of batches(records, ROWS_PER_INSERT)) {
          await db.insertInto('agent').values(some).execute();
        }
      });
      return 'saved';
    });
  }

  update(record: AgentRecord): Promise<'saved' | 'name-taken' | 'stale'> {
    return replaceRevision(this.db, 'agent', record);
  }

  /** A migration has no key, so it leaves the names of a profile's secrets to be filled in. */
  async nameSecrets(namesIn: (record: AgentRecord) => string): Promise<void> {
    const unnamed = this.db.selectFrom('agent').selectAll().where('secretNames', 'is', null);
    for (const record of await unnamed.execute()) {
      await this.db
        .updateTable('agent')
        .set({ secretNames: namesIn(record) })
        .where('id', '=', record.id)
        .where('secretNames', 'is', null)
        .execute();
    }
  }

  async delete(id: string): Promise<void> {
    await this.db.transaction().execute(async (db) => {
      await db.deleteFrom('agent').where('id', '=', id).execute();
      await db.deleteFrom('quirk').where('agentId', '=', id).execute();
    });
  }

  private rows(viewer: Viewer): SelectQueryBuilder<Tables, 'agent', AgentRow> {
    const ofSet = sql`from "credentialSet" where "credentialSet"."id" = "agent"."credentialSetId"`;
    const setIsVisible = visibleTo(viewer, 'credentialSet');
    return this.db
      .selectFrom('agent')
      .selectAll()
      .select([
        ...namesOf('agent'),
        sql<string | null>`(select "login" ${ofSet})`.as('setLogin'),
        sql<string | null>`(select "name" ${ofSet} and ${setIsVisible})`.as('setName'),
      ])
      .where(visibleTo(viewer, 'agent'));
  }
}

function matching({ search, tag }: AgentQuery): RawBuilder<boolean> {
  const tests = searchWords(search).map((word) => contains('searchKey', word));
  if (tag) tests.push(contains('tags', joinTags([tag])));
  return sql`${sql.join([sql`"pastedAt" is null`, ...tests], sql` and `)}`;
}
