import { randomBytes } from 'node:crypto';
import { firstOutside, sizeOf } from '@/lib/address-range';
import type { User } from '@/lib/api/account';
import type { Sweep, SweepChoice, SweepInput, SweepProgress, SweepSaving } from '@/lib/api/sweeps';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Job } from '@/server/store/queue/queue';
import type { Agents } from '../agents/agents';
import type { Audit } from '../audit/audit';
import type { Queue } from '../jobs/queue';
import type { Queues } from '../jobs/queues';
import { Adoption } from './adoption';
import { rangeOf } from './range';
import { runSweep, type SweeperParts } from './sweeper';

interface SweepParts extends SweeperParts {
  agents: Agents;
  audit: Audit;
  queues: Queues;
}

const jobOf = ({ id }: Sweep): Job<string> => ({ key: id, data: id });

/** Searches of a range of addresses for agents. They are for admins, who all see each one. */
export class Sweeps {
  private readonly adoption: Adoption;

  private constructor(
    private readonly parts: SweepParts,
    private readonly queue: Queue<string>,
  ) {
    this.adoption = new Adoption(parts.agents);
  }

  static async open(parts: SweepParts): Promise<Sweeps> {
    const queue = await parts.queues.open<string>('sweeps', {
      concurrency: 1,
      run: (id, signal) => runSweep(parts, id, signal),
      unfinished: async () =>
        (await parts.store.sweeps.list()).filter(({ state }) => state === 'running').map(jobOf),
    });
    return new Sweeps(parts, queue);
  }

  list(): Promise<Sweep[]> {
    return this.parts.store.sweeps.list();
  }

  async start(user: User, given: SweepInput): Promise<Sweep> {
    const { store, audit } = this.parts;
    const input = { ...given, credentialSetIds: [...new Set(given.credentialSetIds)] };
    await this.checkAllowed(input);
    const credentialSets = await this.setNames(user, input);
    const sweep: Sweep = {
      id: randomBytes(8).toString('hex'),
      input,
      state: 'running',
      total: sizeOf(rangeOf(input)),
      swept: 0,
      found: 0,
      startedBy: user.username,
      startedAt: new Date().toISOString(),
      endedAt: null,
    };
    const other = await store.sweeps.begin(sweep, user.id, LIMITS.sweepsKept);
    if (other) throw new MibdeckError('sweep-running', other.input);
    const details = { credentialSets, port: input.port, rate: input.rate };
    await audit.record({ user, action: 'sweep.started', subject: subjectOf(sweep), details });
    await this.queue.send([jobOf(sweep)]);
    return sweep;
  }

  /** The answers are read last, so those of a sweep that has ended are complete. */
  async progress(user: User, id: string, skip = 0): Promise<SweepProgress> {
    const sweep = await this.find(id);
    const findings = await this.parts.store.sweeps.findings(id, skip);
    return { sweep, answers: await this.adoption.recognise(user, sweep, findings) };
  }

  async stop(user: User, id: string): Promise<Sweep> {
    const subject = subjectOf(await this.find(id));
    if (await this.parts.store.sweeps.end(id, 'stopped')) {
      await this.queue.cancel([id]);
      await this.parts.audit.record({ user, action: 'sweep.stopped', subject });
    }
    return this.find(id);
  }

  async save(user: User, id: string, choice: SweepChoice): Promise<SweepSaving> {
    const { sweep, answers } = await this.progress(user, id);
    const saving = await this.adoption.adopt(user, answers, choice);
    if (saving.saved.length > 0) {
      const details = { newAgents: saving.saved.map(({ name }) => name) };
      const subject = subjectOf(sweep);
      await this.parts.audit.record({ user, action: 'sweep.saved', subject, details });
    }
    return saving;
  }

  close(): Promise<void> {
    return this.queue.close();
  }

  private async find(id: string): Promise<Sweep> {
    const sweep = await this.parts.store.sweeps.find(id);
    if (!sweep) throw new MibdeckError('unknown-sweep');
    return sweep;
  }

  /** Says at once what a probe would find later. */
  private async checkAllowed(input: SweepInput): Promise<void> {
    const allowed = await this.parts.networks.list();
    const address = allowed.length > 0 && firstOutside(rangeOf(input), allowed);
    if (address) throw new MibdeckError('network-not-allowed', { address });
  }

  private async setNames(user: User, { credentialSetIds }: SweepInput): Promise<string[]> {
    const sets = await this.parts.credentials.list(user);
    return credentialSetIds.map((id) => {
      const set = sets.find((each) => each.id === id);
      if (set) return set.name;
      throw fieldFault('credentialSetIds', 'One of these credential sets does not exist.');
    });
  }
}

function subjectOf({ id, input }: Sweep): { id: string; name: string } {
  return { id, name: input.range };
}
