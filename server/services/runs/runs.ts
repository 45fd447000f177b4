import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import type { User } from '@/lib/api/account';
import type { Run, RunInput } from '@/lib/api/runs';
import { MibdeckError, toProblem } from '@/lib/errors';
import type { Varbind } from '@/lib/value';
import type { Engine } from '@/server/snmp/engine';
import type { Observer } from '@/server/snmp/observer';
import type { Session } from '@/server/snmp/session/session';
import type { Target } from '@/server/snmp/target';
import type { RunStore } from '@/server/store/runs';
import type { Agents } from '../agents/agents';
import type { Library } from '../library/library';
import type { Packets } from '../packets/packets';
import { LiveRun, type Batches, type RunLimits } from './live-run';
import { planOperation, type PlannedOperation } from './operation';

const SWEEP_MS = 600_000;

interface RunsParts {
  store: RunStore;
  agents: Agents;
  library: Library;
  packets: Packets;
  engine: Engine;
  limits: RunLimits;
  log: Logger;
}

/** Starts, finds, stops and expires runs. */
export class Runs {
  private readonly liveRuns = new Map<string, LiveRun>();
  private readonly countByUser = new Map<string, number>();
  private sweeper: NodeJS.Timeout | undefined;
  private sweeping: Promise<void> = Promise.resolve();

  constructor(private readonly parts: RunsParts) {}

  /** Settles what an earlier process left, and begins to expire old runs. */
  async open(): Promise<void> {
    await this.parts.store.failRunning(toProblem(new MibdeckError('run-interrupted')));
    this.sweep();
    this.sweeper = setInterval(() => this.sweep(), SWEEP_MS).unref();
  }

  async start(user: User, input: RunInput): Promise<Run> {
    const { store, agents, library, limits, log } = this.parts;
    const agent = await agents.reach(input.agentId);
    const { name } = agent;
    const operation = planOperation(library.mib, input);
    const run: Run = {
      ...input,
      id: randomBytes(12).toString('hex'),
      agentName: name,
      startedBy: user.username,
      startedAt: new Date().toISOString(),
      state: 'running',
      count: 0,
      elapsedMs: 0,
    };

    const release = this.reserve(user.id);
    try {
      await store.insert(run, user.id);
    } catch (error) {
      release();
      throw error;
    }
    const batches: Batches = (signal) => this.perform(run, agent, operation, signal);
    const live = new LiveRun(run, batches, store, limits, log);
    this.liveRuns.set(run.id, live);
    void live.done.then((stored) => {
      release();
      // If the store failed, this is the only true account of the run.
      if (stored) this.liveRuns.delete(run.id);
      const { state, count, problem } = live.snapshot();
      log.info({ run: run.id, agent: name, state, count, code: problem?.code }, 'run ended');
    });
    return run;
  }

  async get(id: string): Promise<Run> {
    const run = this.live(id)?.snapshot() ?? (await this.parts.store.find(id));
    if (!run || this.hasExpired(run)) throw new MibdeckError('unknown-run');
    return run;
  }

  live(id: string): LiveRun | undefined {
    return this.liveRuns.get(id);
  }

  async stop(id: string): Promise<Run> {
    const live = this.live(id);
    live?.abort(new MibdeckError('cancelled'));
    await live?.done;
    return this.get(id);
  }

  async close(): Promise<void> {
    clearInterval(this.sweeper);
    const running = [...this.liveRuns.values()];
    for (const live of running) live.abort(new MibdeckError('run-interrupted'));
    await Promise.all([this.sweeping, ...running.map((live) => live.done)]);
  }

  /** The packets are stored before the run is seen to end, however it ends. */
  private async *perform(
    run: Run,
    { target, observer }: { target: Target; observer: Observer },
    operation: PlannedOperation,
    signal: AbortSignal,
  ): AsyncGenerator<readonly Varbind[]> {
    const { engine, packets } = this.parts;
    const recording = run.capture ? packets.record(run.id, target.credentials) : undefined;
    let session: Session | undefined;
    try {
      session = engine.session(target, { ...observer, packet: recording?.add });
      yield* operation(session, signal);
    } finally {
      session?.close();
      await recording?.close();
    }
  }

  private reserve(userId: string): () => void {
    const limit = this.parts.limits.runsPerUser;
    const count = (): number => this.countByUser.get(userId) ?? 0;
    if (count() >= limit) throw new MibdeckError('too-many-runs', { limit });
    this.countByUser.set(userId, count() + 1);
    return () => this.countByUser.set(userId, count() - 1);
  }

  private get oldestKept(): Date {
    return new Date(Date.now() - this.parts.limits.runRetentionMs);
  }

  /** Hidden from then on, so that nobody reads a run while its rows are being deleted. */
  private hasExpired({ state, startedAt }: Run): boolean {
    return state !== 'running' && new Date(startedAt) < this.oldestKept;
  }

  private sweep(): void {
    this.sweeping = this.sweeping
      .then(() => this.parts.store.deleteStartedBefore(this.oldestKept))
      .catch((error: unknown) => this.parts.log.error({ err: error }, 'could not delete old runs'));
  }
}
