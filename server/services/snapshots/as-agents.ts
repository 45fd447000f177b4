import type { Logger } from 'pino';
import type { User } from '@/lib/api/account';
import type { Agent } from '@/lib/api/agents';
import { MibdeckError } from '@/lib/errors';
import type { SnapshotRow, SnapshotStore } from '@/server/store/snapshots/snapshots';
import type { ReachedAgent, StandIns } from '../agents/agents';
import { reportProblem } from '../log';
import { snapshotTarget } from './device';
import { SnapshotReader } from './reader';
import { asAgent, toSnapshot } from './records';

/** Snapshots as agents, so that whatever reads a device reads them too. */
export class SnapshotAgents implements StandIns {
  readonly reader: SnapshotReader;

  constructor(
    private readonly store: SnapshotStore,
    private readonly log: Logger,
  ) {
    this.reader = new SnapshotReader(store.contents);
  }

  async canSee(user: User, id: string): Promise<boolean> {
    return (await this.store.find(user, id)) !== undefined;
  }

  async get(user: User, id: string): Promise<Agent> {
    return asAgent(toSnapshot(user, await this.find(user, id), null));
  }

  async reach(user: User, id: string): Promise<ReachedAgent> {
    const { name, charset } = await this.find(user, id);
    const report = (error: unknown): void => void reportProblem(error, this.log);
    const target = snapshotTarget(id, this.reader.provider(id), report);
    const policy: ReachedAgent['policy'] = { writePolicy: 'read-only', writableSubtrees: [] };
    return { name, target, observer: {}, charset, policy };
  }

  async find(user: User, id: string): Promise<SnapshotRow> {
    const row = await this.store.find(user, id);
    if (!row) throw new MibdeckError('unknown-snapshot');
    return row;
  }
}
