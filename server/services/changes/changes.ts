import type { User } from '@/lib/api/account';
import type {
  ChangeResult,
  ChangeSet,
  CurrentQuery,
  CurrentValues,
  NewRow,
  OldRow,
  Review,
  RowResult,
} from '@/lib/api/changes';
import { toProblem } from '@/lib/errors';
import { formatOid } from '@/lib/oid';
import { writeObjection } from '@/lib/write-policy';
import type { Engine } from '@/server/snmp/engine';
import type { Agents } from '../agents/agents';
import type { Audit } from '../audit/audit';
import { SetTrail } from '../audit/set-trail';
import type { Library } from '../library/library';
import { attemptSet } from './attempt';
import { Faults, planChanges, resolveInstance, type Dialect, type Plan } from './plan';
import { readEach, silenceIn, wasRead } from './read';
import { RowWork, statusEdit } from './row';
import { planNewRow, planOldRow } from './row-plan';
import type { OpenAgent } from './send';
import { revertOf, showChanges, showCurrent } from './show';
import { checkCarried, sizeOf, tooLarge } from './size';
import { SetWatch } from './watch';

interface ChangesParts {
  agents: Agents;
  audit: Audit;
  library: Library;
  engine: Engine;
}

/** Reads take a signal. Writes take none, so that a client's leaving cannot cut one short. */
export class Changes {
  private readonly working = new Set<Promise<unknown>>();

  constructor(private readonly parts: ChangesParts) {}

  current(
    user: User,
    { agentId, oids: names }: CurrentQuery,
    signal: AbortSignal,
  ): Promise<CurrentValues> {
    return this.withAgent(user, agentId, async ({ session }, dialect) => {
      const faults = new Faults();
      const oids = names.map(
        (name, at) => faults.at(`oids.${at}`, () => resolveInstance(dialect.mib, name)) ?? [],
      );
      faults.raise();
      const readings = await readEach(session, oids, signal);
      const silence = silenceIn(readings);
      if (silence) throw silence;
      return { values: oids.map((oid, at) => showCurrent(dialect, oid, readings[at]!)) };
    });
  }

  review(user: User, changeSet: ChangeSet, signal: AbortSignal): Promise<Review> {
    return this.withAgent(user, changeSet.agentId, async (agent, dialect) => {
      const plan = planChanges(dialect, changeSet);
      const written = [...plan.edits.map(({ oid }) => oid), ...(plan.lock ? [plan.lock] : [])];
      const forbidden = writeObjection(agent.policy, written.map(formatOid));
      if (forbidden) throw forbidden;
      const bytes = await this.measure(agent, plan);
      const oids = plan.edits.map(({ oid }) => oid);
      const before = await readEach(agent.session, oids, signal);
      const excess = tooLarge(bytes, agent.watch.deviceLimit);
      if (excess) throw excess;
      const unread = before.find((reading) => !wasRead(reading));
      const changes = showChanges(dialect, plan.edits, { before });
      return { changes, bytes, unread: unread && toProblem(unread) };
    });
  }

  apply(user: User, changeSet: ChangeSet): Promise<ChangeResult> {
    return this.withAgent(user, changeSet.agentId, async (agent, dialect) => {
      const plan = planChanges(dialect, changeSet);
      const bytes = await this.measure(agent, plan);
      const attempt = await attemptSet({ user, agent, mib: dialect.mib }, plan.edits, {
        lock: plan.lock,
        objection: () => tooLarge(bytes, agent.watch.deviceLimit),
      });
      const { outcome, settled, failed, error } = attempt;
      return {
        outcome,
        settled,
        failed,
        problem: error && toProblem(error),
        changes: showChanges(dialect, plan.edits, attempt),
        revert: revertOf(plan.edits, attempt),
      };
    });
  }

  createRow(user: User, row: NewRow): Promise<RowResult> {
    return this.withAgent(user, row.agentId, async (agent, dialect) => {
      const plan = planNewRow(dialect, row);
      const edits = [statusEdit(plan, 'createAndGo'), ...plan.cells];
      await this.measure(agent, { edits, lock: plan.lock });
      return new RowWork({ user, agent, mib: dialect.mib }, plan).create();
    });
  }

  deleteRow(user: User, row: OldRow): Promise<RowResult> {
    return this.withAgent(user, row.agentId, (agent, { mib }) =>
      new RowWork({ user, agent, mib }, planOldRow(mib, row)).destroy(),
    );
  }

  /** Waits for the work in hand, so that stopping the server leaves no half-made row. */
  async close(): Promise<void> {
    await Promise.allSettled(this.working);
  }

  private async measure({ session: { target } }: OpenAgent, plan: Plan): Promise<number> {
    const bytes = sizeOf(target, plan);
    await checkCarried(this.parts.engine, target, bytes);
    return bytes;
  }

  private async withAgent<Result>(
    user: User,
    id: string,
    work: (agent: OpenAgent, dialect: Dialect) => Promise<Result>,
  ): Promise<Result> {
    const { agents, audit, engine, library } = this.parts;
    const { name, target, observer, charset, policy } = await agents.reach(user, id);
    const watch = new SetWatch();
    const session = engine.session(target, { ...observer, packet: watch.packet });
    const dialect = { mib: library.mib, charset };
    const trail = new SetTrail({ audit, agent: { id, name }, target, dialect });
    const done = work({ id, name, session, watch, policy, trail }, dialect);
    this.working.add(done);
    try {
      return await done;
    } finally {
      this.working.delete(done);
      session.close();
    }
  }
}
