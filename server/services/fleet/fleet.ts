import { randomBytes } from 'node:crypto';
import type { User } from '@/lib/api/account';
import type { FleetAnswers, FleetDetail, FleetInput, FleetJob } from '@/lib/api/fleet';
import type { ApiProblem } from '@/lib/api/problem';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { hasRole } from '@/lib/roles';
import { abortable } from '@/server/snmp/session/abortable';
import type { FleetStore } from '@/server/store/fleet/fleet';
import type { FleetJobRecord } from '@/server/store/fleet/tables';
import type { Agents } from '../agents/agents';
import type { Events } from '../events/events';
import { jsonFile } from '../exports/json';
import type { Library } from '../library/library';
import type { Ledger } from './ledger';
import { type FleetPlan, planJob } from './plan';
import { type FleetWorker, oldestKept } from './worker';

const LISTED_JOBS = 50;
const LONGEST_WAIT_MS = 1000;

interface FleetParts {
  store: FleetStore;
  agents: Agents;
  library: Library;
  events: Events;
  ledger: Ledger;
  worker: FleetWorker;
  limits: { fleetAgents: number; fleetJobsPerUser: number };
}

/** Asks one question of every agent with a tag. Each reader gets only the agents that they may see. */
export class Fleet {
  constructor(private readonly parts: FleetParts) {}

  async start(user: User, input: FleetInput): Promise<FleetDetail> {
    const { store, library, worker, limits } = this.parts;
    const startedAt = new Date().toISOString();
    const plan = planJob(library.mib, input);
    const { tag } = input;
    const limit = limits.fleetAgents;
    const { agents, total } = await this.parts.agents.list(user, { tag, limit });
    if (agents.length === 0) throw new MibdeckError('no-tagged-agents', { tag });
    if (total > limit) throw new MibdeckError('too-many-tagged-agents', { limit });
    const job: FleetJobRecord = {
      id: randomBytes(12).toString('hex'),
      userId: user.id,
      startedBy: user.username,
      plan: JSON.stringify(plan),
      state: 'running',
      problem: null,
      startedAt,
      endedAt: null,
      agents: agents.length,
      answers: 0,
      bytes: 0,
    };
    const most = { running: limits.fleetJobsPerUser, kept: LIMITS.fleetJobsKept };
    if (!(await store.insert(job, agents, most))) {
      throw new MibdeckError('too-many-fleet-jobs', { limit: most.running });
    }
    await worker.enqueue(job);
    return this.get(user, job.id);
  }

  async list(user: User): Promise<FleetJob[]> {
    const jobs: FleetJob[] = [];
    for (const job of await this.parts.store.views.list(user, oldestKept(), LISTED_JOBS)) {
      jobs.push(await this.toJob(user, job));
    }
    return jobs;
  }

  async get(user: User, id: string): Promise<FleetDetail> {
    const job = await this.find(user, id);
    const { headings } = JSON.parse(job.plan) as FleetPlan;
    const agents = await this.parts.store.views.agents(user, job);
    return { ...(await this.toJob(user, job)), ...headings, agents };
  }

  /**
   * Gives `FleetAnswers` as JSON. The answers pass through as stored, since one may be many
   * megabytes. It waits a moment for news, if a running job has none.
   */
  async answers(
    user: User,
    id: string,
    after: number,
    signal: AbortSignal,
  ): Promise<AsyncGenerator<Uint8Array, void>> {
    const job = await this.findAfter(user, id, after, signal);
    const { answers, next } = await this.parts.store.views.answers(user, job, after);
    const head: Omit<FleetAnswers, 'answers'> = {
      job: await this.toJob(user, job),
      next,
      done: job.state !== 'running' && next === job.answers,
    };
    return jsonFile(head, 'answers', [answers], (json) => json);
  }

  async stop(user: User, id: string): Promise<FleetJob> {
    const { userId } = await this.find(user, id);
    // Anyone else may see only a part of it.
    if (userId !== user.id && !hasRole(user, 'admin')) throw new MibdeckError('not-your-fleet-job');
    await this.parts.ledger.end(id);
    return this.toJob(user, await this.find(user, id));
  }

  private async findAfter(
    user: User,
    id: string,
    after: number,
    signal: AbortSignal,
  ): Promise<FleetJobRecord> {
    let wake = (): void => {};
    const news = new Promise<void>((resolve) => (wake = resolve));
    const timer = setTimeout(wake, LONGEST_WAIT_MS);
    const unsubscribe = this.parts.events.subscribe('fleet-changed', (change) => {
      if (change.id === id) wake();
    });
    try {
      const job = await this.find(user, id);
      if (job.state !== 'running' || job.answers > after) return job;
      await abortable(news, signal);
      return await this.find(user, id);
    } finally {
      clearTimeout(timer);
      unsubscribe();
    }
  }

  private async find(user: User, id: string): Promise<FleetJobRecord> {
    const job = await this.parts.store.views.find(user, id);
    if (!job || job.startedAt < oldestKept()) throw new MibdeckError('unknown-fleet-job');
    return job;
  }

  private async toJob(user: User, job: FleetJobRecord): Promise<FleetJob> {
    const { id, startedBy, startedAt, endedAt, state, problem } = job;
    return {
      ...(JSON.parse(job.plan) as FleetPlan).input,
      id,
      startedBy,
      startedAt,
      state,
      problem: problem ? (JSON.parse(problem) as ApiProblem) : undefined,
      elapsedMs: Math.max(0, (endedAt ? Date.parse(endedAt) : Date.now()) - Date.parse(startedAt)),
      counts: await this.parts.store.views.counts(user, job),
    };
  }
}
