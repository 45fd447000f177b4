import { MibdeckError, toProblem } from '@/lib/errors';
import type { FleetStore } from '@/server/store/fleet/fleet';
import type { FleetAnswerRecord } from '@/server/store/fleet/tables';
import type { Events } from '../events/events';

/** Records what becomes of jobs, and tells their readers and workers on every replica. */
export class Ledger {
  constructor(
    private readonly store: FleetStore,
    private readonly events: Events,
    private readonly mostBytes: number,
  ) {}

  /** Says whether the job took them. */
  async add(id: string, answers: readonly FleetAnswerRecord[]): Promise<boolean> {
    const outcome = await this.store.addAnswers(id, answers, this.mostBytes);
    if (outcome === 'too-large') await this.endAsTooLarge(id);
    if (outcome === 'saved') await this.events.publish('fleet-changed', { id });
    return outcome === 'saved';
  }

  /** With a reason the job has failed. Without one it was stopped. */
  async end(id: string, reason?: MibdeckError): Promise<void> {
    const problem = reason ? JSON.stringify(toProblem(reason)) : null;
    await this.store.end(id, reason ? 'failed' : 'stopped', problem);
    await this.events.publish('fleet-changed', { id, isCutShort: true });
  }

  endAsTooLarge(id: string): Promise<void> {
    return this.end(id, new MibdeckError('fleet-too-large', { limit: this.mostBytes }));
  }
}
