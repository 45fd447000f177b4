import { type RawBuilder, sql } from 'kysely';
import type { FleetJob } from '@/lib/api/fleet';
import type { FleetJobRecord } from './tables';
import { type Viewer, visibleTo } from '../sharing';
import type { Database } from '../tables';

const PAGE_ANSWERS = 1000;
const PAGE_BYTES = 1 << 20;

/** Fleet jobs as one viewer may see them: only with the agents that are theirs to see now. */
export class FleetViews {
  constructor(private readonly db: Database) {}

  async find(viewer: Viewer, id: string): Promise<FleetJobRecord | undefined> {
    if (id.includes('\0')) return undefined;
    const job = this.db.selectFrom('fleetJob').selectAll().where('id', '=', id);
    return job.where(jobVisibleTo(viewer)).executeTakeFirst();
  }

  list(viewer: Viewer, since: string, limit: number): Promise<FleetJobRecord[]> {
    const recent = this.db.selectFrom('fleetJob').selectAll().where('startedAt', '>=', since);
    return recent.where(jobVisibleTo(viewer)).orderBy('startedAt', 'desc').limit(limit).execute();
  }

  async counts(viewer: Viewer, job: FleetJobRecord): Promise<FleetJob['counts']> {
    const counts = await this.db
      .selectFrom('fleetAgent as asked')
      .leftJoin('fleetAnswer as got', (join) =>
        join.onRef('got.jobId', '=', 'asked.jobId').onRef('got.agentId', '=', 'asked.agentId'),
      )
      .select(({ fn }) => [
        fn.countAll().as('agents'),
        fn.count('got.number').as('ended'),
        fn.sum('got.failed').as('failed'),
      ])
      .where('asked.jobId', '=', job.id)
      .where(agentVisibleTo(viewer, job))
      .executeTakeFirstOrThrow();
    const failed = Number(counts.failed);
    return { agents: Number(counts.agents), answered: Number(counts.ended) - failed, failed };
  }

  agents(viewer: Viewer, job: FleetJobRecord): Promise<{ id: string; name: string }[]> {
    return this.db
      .selectFrom('fleetAgent as asked')
      .select(['agentId as id', 'name'])
      .where('jobId', '=', job.id)
      .where(agentVisibleTo(viewer, job))
      .orderBy('position')
      .execute();
  }

  /** A page of the answers that `job` counts, as JSON, and the number that it reaches to. */
  async answers(
    viewer: Viewer,
    job: FleetJobRecord,
    after: number,
  ): Promise<{ answers: string[]; next: number }> {
    const later = this.db
      .selectFrom('fleetAnswer as asked')
      .where('jobId', '=', job.id)
      .where('number', '>', after)
      .where(agentVisibleTo(viewer, job))
      .orderBy('number');
    const sizes = await later
      .select(['number', 'bytes'])
      .where('number', '<=', job.answers)
      .limit(PAGE_ANSWERS)
      .execute();
    const next = endOfPage(sizes) ?? job.answers;
    const rows = await later.select('answer').where('number', '<=', next).execute();
    return { answers: rows.map(({ answer }) => answer), next };
  }
}

/** The number of the answer that fills a page, if one does. */
function endOfPage(sizes: readonly { number: number; bytes: number }[]): number | undefined {
  let total = 0;
  for (const { number, bytes } of sizes) {
    total += bytes;
    if (total >= PAGE_BYTES) return number;
  }
  return sizes[PAGE_ANSWERS - 1]?.number;
}

const ITS_AGENT = sql`select 1 from "agent" where "agent"."id" = "asked"."agentId"`;

/** The answer of a deleted agent stays with whoever started the job. */
function agentVisibleTo(viewer: Viewer, { userId }: FleetJobRecord): RawBuilder<boolean> {
  if (viewer.role === 'admin') return sql`1 = 1`;
  const isSeen = sql<boolean>`exists (${ITS_AGENT} and ${visibleTo(viewer, 'agent')})`;
  return userId === viewer.id ? sql`(${isSeen} or not exists (${ITS_AGENT}))` : isSeen;
}

function jobVisibleTo(viewer: Viewer): RawBuilder<boolean> {
  if (viewer.role === 'admin') return sql`1 = 1`;
  return sql`("fleetJob"."userId" = ${viewer.id} or exists (
    select 1 from "fleetAgent" as "asked" where "asked"."jobId" = "fleetJob"."id"
    and exists (${ITS_AGENT} and ${visibleTo(viewer, 'agent')})))`;
}
