import type { Logger } from 'pino';
import type { User } from '@/lib/api/account';
import { hasCode, MibdeckError } from '@/lib/errors';
import type { Engine } from '@/server/snmp/engine';
import { onAbort } from '@/server/snmp/session/abortable';
import type { FleetJobRecord } from '@/server/store/fleet/tables';
import type { PeopleStore } from '@/server/store/accounts/people';
import type { Agents } from '../agents/agents';
import type { Library } from '../library/library';
import { reportProblem } from '../log';
import type { Intake } from '../runs/intake';
import type { TimeSlices } from '../time-slices';
import { AnswerWriter } from './answer-writer';
import { askTable, askValues, type Findings } from './ask';
import type { Ledger } from './ledger';
import type { Places } from './places';
import type { FleetPlan } from './plan';

export interface LiveJobParts {
  agents: Agents;
  people: PeopleStore;
  library: Library;
  engine: Engine;
  ledger: Ledger;
  places: Places;
  slices: TimeSlices;
  intake: Intake;
  limits: { fleetBytes: number; fleetTableCells: number };
  log: Logger;
}

/** The share of one job that this replica is working on, in however many batches. */
export class LiveJob {
  private readonly ending = new AbortController();
  /** The id of the agent that each is asking. */
  private readonly asking = new Map<AbortController, string>();
  private readonly plan: FleetPlan;
  private readonly writer: AnswerWriter;
  private heldBytes = 0;
  private isFull = false;

  constructor(
    private readonly job: FleetJobRecord,
    private readonly parts: LiveJobParts,
  ) {
    this.plan = JSON.parse(job.plan) as FleetPlan;
    this.writer = new AnswerWriter(async (answers) => {
      if (!(await parts.ledger.add(job.id, answers))) this.abort();
    }, this.ending.signal);
  }

  /** Asks them all at once. What the signal cuts short is left unanswered, for whoever takes over. */
  async askAll(agentIds: readonly string[], givenUp: AbortSignal): Promise<void> {
    const signal = AbortSignal.any([givenUp, this.ending.signal]);
    const user = await this.starter();
    if (!user) return;
    const asked: Promise<void>[] = [];
    const failures: unknown[] = [];
    for (const id of agentIds) {
      // Replies are read between the starts, and the API is served.
      await this.parts.slices.share();
      if (signal.aborted) break;
      asked.push(this.answer(user, id, signal).catch((error) => void failures.push(error)));
    }
    await Promise.all(asked);
    if (failures.length > 0) throw failures[0];
  }

  /** Cuts off the agents that the job's starter may no longer see. */
  async checkAccess(onlyAgentId?: string): Promise<void> {
    const user = await this.starter();
    if (!user) return;
    for (const [stop, id] of [...this.asking]) {
      if ((onlyAgentId ?? id) !== id || (await this.parts.agents.canSee(user, id))) continue;
      stop.abort(new MibdeckError('unknown-agent'));
    }
  }

  abort(): void {
    this.ending.abort();
  }

  /** The job stops if they have been disabled. */
  private async starter(): Promise<User | undefined> {
    const person = await this.parts.people.find('id', this.job.userId);
    if (person && !person.disabled) return person;
    await this.parts.ledger.end(this.job.id);
    return undefined;
  }

  private async answer(user: User, agentId: string, signal: AbortSignal): Promise<void> {
    const stop = new AbortController();
    const stopListening = onAbort(signal, (reason) => stop.abort(reason));
    let start = performance.now();
    // The wait for a place is not the device's time.
    const onTurn = (): void => void (start = performance.now());
    this.asking.set(stop, agentId);
    const findings = await this.ask(user, agentId, stop.signal, onTurn)
      .catch((error: unknown): Findings => {
        // That is no answer of the agent's, so the batch must be tried again.
        if (hasCode(error, 'database-unavailable')) throw error;
        const problem = reportProblem(stop.signal.reason ?? error, this.parts.log);
        return { columns: [], rows: [], problem };
      })
      .finally(() => {
        this.asking.delete(stop);
        stopListening();
      });
    if (signal.aborted) return;
    const elapsedMs = Math.round(performance.now() - start);
    await this.writer.write(agentId, elapsedMs, findings);
  }

  private async ask(
    user: User,
    agentId: string,
    signal: AbortSignal,
    onTurn: () => void,
  ): Promise<Findings> {
    const { agents, library, engine, places, slices, intake, limits, log } = this.parts;
    const { target, observer, charset } = await agents.reach(user, agentId);
    return places.inTurn(target, signal, async (flow) => {
      onTurn();
      const { table } = this.plan;
      const pace = async (count: number): Promise<void> => {
        if (table) await flow();
        await intake.admit(count);
      };
      const session = engine.session(target, { ...observer, pace });
      const cellLimit = limits.fleetTableCells;
      const read = { session, display: { charset }, slices, cellLimit, log, signal };
      try {
        if (!table) return await askValues(library.mib, this.plan, read);
        return await askTable(library.mib, table, read, (bytes) => this.hold(bytes));
      } finally {
        session.close();
      }
    });
  }

  /** Tables that are still being read count too, or many large ones together would fill memory. */
  private hold(bytes: number): void {
    const { ledger, limits, log } = this.parts;
    this.heldBytes += bytes;
    if (this.heldBytes <= limits.fleetBytes || this.isFull) return;
    this.isFull = true;
    ledger.endAsTooLarge(this.job.id).catch((error: unknown) => reportProblem(error, log));
  }
}
