import { randomUUID } from 'node:crypto';
import type { User } from '@/lib/api/account';
import type { ApiProblem } from '@/lib/api/problem';
import type {
  Watch,
  WatchChange,
  WatchData,
  WatchHistoryQuery,
  WatchInput,
  WatchRange,
} from '@/lib/api/watches';
import { MibdeckError } from '@/lib/errors';
import { arcsOf } from '@/lib/oid';
import { hasRole } from '@/lib/roles';
import type { Job } from '@/server/store/queue/queue';
import type { WatchStore } from '@/server/store/watches/watches';
import type { WatchRecord } from '@/server/store/watches/tables';
import type { Agents } from '../agents/agents';
import type { Audit } from '../audit/audit';
import type { Queue } from '../jobs/queue';
import type { Library } from '../library/library';
import { nearestName } from '../tables/layout';
import { exportHistory } from './export';
import { type History, seriesIn, spanOf } from './history';
import type { Polls } from './polls';
import { targetOf } from './recorder';

interface SavedWatchesParts {
  store: WatchStore;
  agents: Agents;
  audit: Audit;
  library: Library;
  polls: Polls;
  history: History;
  queue: Queue<{ id: string }>;
  limits: { savedWatches: number; secondMs: number };
}

export const jobOf = (id: string): Job<{ id: string }> => ({ key: id, data: { id } });

/** A saved watch is for those who may see its agent. To anyone else it is `unknown-watch`. */
export class SavedWatches {
  constructor(private readonly parts: SavedWatchesParts) {}

  async list(user: User): Promise<Watch[]> {
    const records = await this.parts.store.listFor(user);
    const watches = records.map((record) => this.show(user, record));
    return watches.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }

  async get(user: User, id: string): Promise<Watch> {
    return this.show(user, await this.find(user, id));
  }

  async create(user: User, input: WatchInput): Promise<Watch> {
    const { store, agents, polls, history, queue, limits } = this.parts;
    const target = await polls.check(user, input);
    // Taken now, since the chart that it is saved from may close at any moment.
    const remembered = polls.remembered(target);
    const record: WatchRecord = {
      ...target,
      oids: JSON.stringify(target.oids),
      id: randomUUID(),
      name: input.name,
      agentName: (await agents.get(user, target.agentId)).name,
      userId: user.id,
      savedBy: user.username,
      savedAt: new Date().toISOString(),
      paused: 0,
      series: '[]',
      recent: '[]',
      polledAt: 0,
      problem: null,
    };
    const limit = limits.savedWatches;
    if (!(await store.insert(record, limit))) throw new MibdeckError('too-many-watches', { limit });
    await history.append(record.id, remembered);
    await queue.send([jobOf(record.id)]);
    await this.record(user, 'created', record);
    return this.get(user, record.id);
  }

  async change(user: User, id: string, { name, paused }: WatchChange): Promise<Watch> {
    const { store, agents, queue } = this.parts;
    const record = await this.find(user, id);
    const isResumed = paused === false && record.paused === 1;
    if (isResumed) await agents.get(user, record.agentId);
    if (name !== undefined && name !== record.name) {
      await store.update(id, { name });
      await this.record(user, 'renamed', { ...record, name });
    }
    if (isResumed || (paused && record.paused === 0)) {
      // Whoever resumes it lends it their access.
      const keeper = isResumed && { userId: user.id };
      await store.update(id, { paused: Number(paused), problem: null, ...keeper });
      // A job that paused its own watch may not have ended yet, and would swallow the new one.
      await queue.cancel([id]);
      if (isResumed) await queue.send([jobOf(id)]);
      await this.record(user, isResumed ? 'resumed' : 'paused', record);
    }
    return this.get(user, id);
  }

  async delete(user: User, id: string): Promise<void> {
    const record = await this.find(user, id);
    await this.parts.store.delete(id);
    await this.parts.queue.cancel([id]);
    await this.record(user, 'deleted', record);
  }

  async history(user: User, id: string, query: WatchHistoryQuery): Promise<WatchData> {
    const { history, limits } = this.parts;
    const record = await this.find(user, id);
    const intervalMs = record.intervalSeconds * limits.secondMs;
    const span = spanOf(query, record.polledAt);
    const data = await history.chart(record, intervalMs, span, query.points);
    return { ...data, problem: problemOf(record) };
  }

  /** Refuses before the first byte. */
  async export(
    user: User,
    id: string,
    range: WatchRange,
  ): Promise<AsyncGenerator<Uint8Array, void>> {
    const record = await this.find(user, id);
    const series = seriesIn(record);
    const span = spanOf(range, record.polledAt);
    return exportHistory(series, this.parts.history.pages(id, series, span));
  }

  private async find(user: User, id: string): Promise<WatchRecord> {
    const [record] = await this.parts.store.listFor(user, id);
    if (!record) throw new MibdeckError('unknown-watch');
    return record;
  }

  private record(user: User, verb: string, { id, name, agentName }: WatchRecord): Promise<void> {
    const action = `watch.${verb}`;
    const details = { agent: agentName };
    return this.parts.audit.record({ user, action, subject: { id, name }, details });
  }

  private show(user: User, record: WatchRecord): Watch {
    const { id, name, agentName, savedBy, savedAt, polledAt } = record;
    const target = targetOf(record);
    const series = seriesIn(record);
    const problem = problemOf(record);
    const recent = JSON.parse(record.recent) as Watch['recent'];
    return {
      ...target,
      id,
      name,
      agentName,
      savedBy,
      savedAt,
      problem,
      recent,
      names: target.oids.map((oid) => nearestName(this.parts.library.mib, arcsOf(oid))),
      canChange: hasRole(user, 'operator'),
      state: stateOf(record, recent),
      polledAt: polledAt > 0 ? new Date(polledAt).toISOString() : undefined,
      seriesCount: series.length,
      unit: series[0]?.unit ?? '',
    };
  }
}

function stateOf(
  { paused, problem, polledAt }: WatchRecord,
  recent: Watch['recent'],
): Watch['state'] {
  if (paused) return 'paused';
  // With some of its series missing, a watch still watches the others.
  if (problem !== null && recent.at(-1) === null) return 'failing';
  return polledAt > 0 ? 'watching' : 'starting';
}

const problemOf = ({ problem }: WatchRecord): ApiProblem | undefined =>
  problem === null ? undefined : (JSON.parse(problem) as ApiProblem);
