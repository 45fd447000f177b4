import { randomBytes } from 'node:crypto';
import type { User } from '@/lib/api/account';
import { canResume, type ResumeInput, type Run, type RunInput } from '@/lib/api/runs';
import { MibdeckError } from '@/lib/errors';
import { arcsOf } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import type { Engine } from '@/server/snmp/engine';
import type { Observer } from '@/server/snmp/observer';
import type { Session } from '@/server/snmp/session/session';
import type { Target } from '@/server/snmp/target';
import type { Agents } from '../agents/agents';
import type { Heartbeat } from '../events/heartbeat';
import { Chore } from '../jobs/chore';
import type { Library } from '../library/library';
import type { Packets } from '../packets/packets';
import { watchMibFaults } from '../quirks/mib-faults';
import type { Chunks } from './chunks';
import { Intake } from './intake';
import type { Batches } from './live-run';
import { LiveRuns, type LiveRunsParts, type RunHolder } from './live-runs';
import { planOperation, type PlannedOperation } from './operation';
import { withoutRepeats } from './repeats';

const EXPIRY_MS = 600_000;

interface Reached {
  target: Target;
  observer: Observer;
}

interface RunsParts extends LiveRunsParts {
  heartbeat: Heartbeat;
  agents: Agents;
  library: Library;
  packets: Packets;
  engine: Engine;
}

/** Starts, finds, stops, resumes and expires runs. */
export class Runs {
  readonly chunks: Chunks;
  readonly milestones: LiveRuns['milestones'];
  readonly tally: Readonly<LiveRuns['tally']>;
  private readonly live: LiveRuns;
  private readonly intake = new Intake();
  private readonly expiry: Chore;

  constructor(private readonly parts: RunsParts) {
    this.live = new LiveRuns(parts);
    this.chunks = this.live.chunks;
    this.milestones = this.live.milestones;
    this.tally = this.live.tally;
    this.expiry = new Chore({
      everyMs: EXPIRY_MS,
      work: () => parts.store.deleteStartedBefore(this.oldestKept),
      failure: 'could not delete old runs',
      log: parts.log,
    });
  }

  /** Settles what lost replicas have left, now and from now on, and begins to expire old runs. */
  async open(): Promise<void> {
    await this.live.settle();
    this.parts.heartbeat.afterEachBeat(() => this.live.settle());
    this.expiry.open();
  }

  async start(user: User, input: RunInput): Promise<Run> {
    const { agents, library } = this.parts;
    const agent = await agents.reach(user, input.agentId);
    const operation = planOperation(library.mib, input);
    const run: Run = {
      ...input,
      id: randomBytes(12).toString('hex'),
      agentName: agent.name,
      charset: agent.charset,
      startedBy: user.username,
      startedAt: new Date().toISOString(),
      state: 'running',
      count: 0,
      elapsedMs: 0,
    };
    const batches: Batches = (signal) => this.perform(run, agent, operation, signal);
    await this.live.launch(user.id, run, batches);
    return run;
  }

  /** Goes on from a walk's last OID, in the same run, with the agent's settings as they are now. */
  async resume(user: User, id: string, input: ResumeInput): Promise<Run> {
    const { agents, library } = this.parts;
    const ended = await this.get(id);
    if (ended.state === 'running') throw new MibdeckError('still-running');
    if (!canResume(ended)) throw new MibdeckError('cannot-resume');
    const agent = await agents.reach(user, ended.agentId);
    const run: Run = {
      ...ended,
      unordered: input.unordered || ended.unordered,
      resumedAt: new Date().toISOString(),
      state: 'running',
      problem: undefined,
    };
    const walk = planOperation(library.mib, run, run.lastOid ? arcsOf(run.lastOid) : undefined);
    const operation = run.unordered ? withoutRepeats(walk, run, this.chunks) : walk;
    const batches: Batches = (signal) => this.perform(run, agent, operation, signal);
    await this.live.launch(user.id, run, batches, ended);
    return run;
  }

  async list(user: User, limit: number): Promise<Run[]> {
    const stored = await this.parts.store.list(this.oldestKept, limit, user);
    return stored.map((run) => this.live.snapshot(run.id) ?? run);
  }

  async get(id: string): Promise<Run> {
    const run = this.live.snapshot(id) ?? (await this.parts.store.find(id));
    if (!run || this.hasExpired(run)) throw new MibdeckError('unknown-run');
    return run;
  }

  /** Whether this replica performs the run. */
  isHere(id: string): boolean {
    return this.live.snapshot(id) !== undefined;
  }

  async stop(id: string): Promise<Run> {
    await this.live.stop(id);
    return this.get(id);
  }

  /** Stops those of this replica's runs that pass the test. */
  stopWhere(test: (run: RunHolder) => boolean | Promise<boolean>): Promise<void> {
    return this.live.stopWhere(test);
  }

  async close(): Promise<void> {
    await Promise.all([this.expiry.close(), this.live.close()]);
  }

  /** The packets are stored before the run is seen to end, however it ends. */
  private async *perform(
    run: Run,
    { target, observer }: Reached,
    operation: PlannedOperation,
    signal: AbortSignal,
  ): AsyncGenerator<readonly Varbind[]> {
    const { engine, packets, library } = this.parts;
    const recording = run.capture ? await packets.record(run, target.credentials) : undefined;
    let session: Session | undefined;
    try {
      session = engine.session(target, {
        ...observer,
        packet: recording?.add,
        pace: (count) => this.intake.admit(count),
      });
      const noteFaults = watchMibFaults(library.mib, observer);
      for await (const batch of operation(session, signal)) {
        noteFaults(batch);
        yield batch;
      }
    } finally {
      session?.close();
      await recording?.close();
    }
  }

  private get oldestKept(): Date {
    return new Date(Date.now() - this.parts.limits.runRetentionMs);
  }

  /** Hidden from then on, so that nobody reads a run while its rows are being deleted. */
  private hasExpired({ state, startedAt, resumedAt }: Run): boolean {
    return state !== 'running' && new Date(resumedAt ?? startedAt) < this.oldestKept;
  }
}
