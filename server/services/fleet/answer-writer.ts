import { setTimeout as sleep } from 'node:timers/promises';
import { isOutage } from '@/lib/errors';
import type { FleetAnswerRecord } from '@/server/store/fleet/tables';
import { joinJson } from '../exports/json';
import type { Findings } from './ask';

const GATHER_MS = 20;
const RETRY_MS = 1000;
const ANSWERS_PER_WRITE = 500;

/** Stores a job's answers a few at a time, and holds them while the database is away. */
export class AnswerWriter {
  private readonly held: FleetAnswerRecord[] = [];
  private next: Promise<void> | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly save: (answers: FleetAnswerRecord[]) => Promise<void>,
    private readonly signal: AbortSignal,
  ) {}

  /** Resolves once it is stored, or no longer wanted. */
  write(agentId: string, elapsedMs: number, { rows, ...rest }: Findings): Promise<void> {
    const answer = joinJson({ agentId, elapsedMs, ...rest }, 'rows', rows);
    const failed = Number(rest.problem !== undefined);
    this.held.push({ agentId, failed, bytes: Buffer.byteLength(answer), answer });
    if (!this.next) {
      this.next = this.last.then(() => this.flush());
      // Those who wait for that write hear of its failure.
      this.last = this.next.catch(() => {});
    }
    return this.next;
  }

  private async flush(): Promise<void> {
    await sleep(GATHER_MS);
    this.next = undefined;
    const answers = this.held.splice(0);
    while (answers.length > 0 && !this.signal.aborted) {
      try {
        await this.save(answers.slice(0, ANSWERS_PER_WRITE));
        answers.splice(0, ANSWERS_PER_WRITE);
      } catch (error) {
        if (!isOutage(error)) throw error;
        await sleep(RETRY_MS);
      }
    }
  }
}
