import { type RawBuilder, sql } from 'kysely';
import { DEMO_AGENT_ID } from '@/lib/api/agents';
import { NO_AGENT, type TrapFilter } from '@/lib/api/traps';
import { contains, startsWith } from '../like';
import { type Viewer, visibleTo } from '../sharing';
import { folded } from '../text';
import { FOR_ADMINS, FOR_EVERYONE } from './tables';

type Test = RawBuilder<boolean>;

export interface TrapSelection extends Pick<
  TrapFilter,
  'agent' | 'source' | 'state' | 'kind' | 'version'
> {
  /** Positions from this one on. */
  since?: string;
  below?: string;
  /** Dotted. */
  subtree?: string;
  /** Each must occur, in one of its spellings. */
  words?: string[][];
}

export function allOf(tests: readonly Test[]): Test {
  return tests.length > 0 ? sql`${sql.join(tests, sql` and `)}` : sql`1 = 1`;
}

/** The values of `agentId` that someone other than an admin may see. */
export function audiencesOf(viewer: Viewer): RawBuilder<unknown> {
  return sql`select "id" from "agent" where ${visibleTo(viewer, 'agent')}
    union all select ${sql.lit(DEMO_AGENT_ID)} union all select ${sql.lit(FOR_EVERYONE)}`;
}

export function seenBy(viewer: Viewer, way: 'by-row' | 'by-index' = 'by-row'): Test {
  if (viewer.role === 'admin') return sql`1 = 1`;
  if (way === 'by-index') return sql`"agentId" in (${audiencesOf(viewer)})`;
  return sql`("agentId" in (${DEMO_AGENT_ID}, ${FOR_EVERYONE}) or exists (select 1 from "agent"
    where "agent"."id" = "trap"."agentId" and ${visibleTo(viewer, 'agent')}))`;
}

/** What one index answers by itself, in the order of the list. */
export function indexedPart({ since, below, agent, state }: TrapSelection): Test[] {
  const tests: Test[] = [];
  if (since) tests.push(sql`"position" >= ${since}`);
  if (below) tests.push(sql`"position" < ${below}`);
  if (agent && agent !== NO_AGENT) tests.push(sql`"agentId" = ${agent}`);
  else if (state === 'unacknowledged') tests.push(sql`"acknowledgedAt" is null`);
  return tests;
}

/** The rest. Expressions stand for bare columns, lest a planner leave the order of the list. */
export function scannedPart(selection: TrapSelection): Test[] {
  const { agent, state, source, kind, version, subtree, words = [] } = selection;
  const tests: Test[] = [];
  if (agent === NO_AGENT) tests.push(sql`"agentId" || '' in (${FOR_ADMINS}, ${FOR_EVERYONE})`);
  if (state) {
    const is = sql.raw(state === 'acknowledged' ? '<>' : '=');
    tests.push(sql`coalesce("acknowledgedAt", '') ${is} ''`);
  }
  if (source) tests.push(sql`("source" = ${source} or "origin" = ${source})`);
  if (kind) tests.push(sql`"kind" = ${kind}`);
  if (version) tests.push(sql`"version" = ${version}`);
  if (subtree) tests.push(startsWith('oid', `${subtree}.`));
  for (const spellings of words) {
    const any = spellings.map((word) => contains('words', folded(word)));
    tests.push(sql`(${sql.join(any, sql` or `)})`);
  }
  return tests;
}
