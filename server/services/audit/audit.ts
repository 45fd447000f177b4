import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import type { User } from '@/lib/api/account';
import {
  type AuditChoices,
  type AuditedChange,
  type AuditEntry,
  type AuditPage,
  type AuditQuery,
  SET_ACTION,
} from '@/lib/api/audit';
import type { AuditStore } from '@/server/store/audit/audit';
import { storable } from '@/server/store/text';
import { keyRange, timeKey } from '../time-keys';
import { toEntry, toRecord } from './entries';

export type Actor = Pick<User, 'id' | 'username'>;

export interface AuditEvent {
  /** Absent for the command line, and for someone who is not signed in. */
  user: Actor | undefined;
  /** Such as `profile.updated`. lib/audit-sentence.ts puts each into words. */
  action: string;
  subject?: { id?: string; name: string };
  outcome?: 'done' | 'refused';
  /** Never a secret's value. */
  details?: AuditEntry['details'];
}

export interface SetEvent extends Pick<AuditEvent, 'user' | 'subject'> {
  changes: AuditedChange[];
}

export type CompleteSet = (
  ending: Pick<AuditEntry, 'outcome' | 'settled' | 'problem'>,
) => Promise<void>;

export class Audit {
  private last = { ms: 0, tick: 0 };

  constructor(
    private readonly store: AuditStore,
    private readonly log?: Logger,
  ) {}

  async record({ outcome = 'done', details = {}, ...event }: AuditEvent): Promise<void> {
    const stamp = this.stamp();
    const entry = { ...event, ...stamp, outcome, details, completedAt: stamp.at };
    await this.store.insert(toRecord(entry));
  }

  /** Stores a SET as of unknown outcome, and gives what completes it, or nothing if it cannot. */
  async openSet(event: SetEvent): Promise<CompleteSet | undefined> {
    const stamp = this.stamp();
    try {
      await this.store.insert(
        toRecord({ details: {}, ...event, ...stamp, action: SET_ACTION, outcome: 'unknown' }),
      );
    } catch (err) {
      this.log?.error({ err }, 'A SET could not be audited');
      return undefined;
    }
    return async ({ outcome, settled, problem }) => {
      try {
        await this.store.complete(stamp.id, {
          outcome,
          settled: settled ?? null,
          problem: problem === undefined ? null : storable(problem),
          completedAt: new Date().toISOString(),
        });
      } catch (err) {
        // The SET has gone, and whoever sent it must still learn how it ended.
        this.log?.error({ err, entry: stamp.id, outcome }, 'An audit entry was left open');
      }
    };
  }

  async page({ from, to, before, limit, ...filter }: AuditQuery): Promise<AuditPage> {
    const { since, below } = keyRange(from, to);
    const records = await this.store.select({
      ...filter,
      since,
      below: [below, before].flatMap((id) => id ?? []),
      limit: limit + 1,
    });
    const entries = records.slice(0, limit).map(toEntry);
    return { entries, next: records.length > limit ? entries.at(-1)?.id : undefined };
  }

  async choices(): Promise<AuditChoices> {
    const people = await this.store.distinct('username');
    return { people, actions: await this.store.distinct('action') };
  }

  /** Ticks order the entries of one millisecond. The random end keeps replicas apart. */
  private stamp(): Pick<AuditEntry, 'id' | 'at'> {
    const now = Date.now();
    this.last = { ms: now, tick: now === this.last.ms ? this.last.tick + 1 : 0 };
    const id = timeKey(now, this.last.tick) + randomBytes(4).toString('hex');
    return { id, at: new Date(now).toISOString() };
  }
}
