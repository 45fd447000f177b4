import type { User } from '@/lib/api/account';
import { isSnapshotId } from '@/lib/api/snapshots';
import { MibdeckError } from '@/lib/errors';
import { hasRole } from '@/lib/roles';
import type { AgentStore } from '@/server/store/agents/agents';
import type { Events } from '../events/events';
import type { Runs } from './runs';

/** A run is for those who may see its agent now. To anyone else it is `unknown-run`. */
export class RunAccess {
  constructor(
    private readonly store: AgentStore,
    private readonly events: Events,
  ) {}

  /** Gives the id back, so that the check can wrap its use. */
  async toRead(user: User, runId: string): Promise<string> {
    await this.starterOf(user, runId);
    return runId;
  }

  /** To stop or resume. */
  async toControl(user: User, runId: string): Promise<string> {
    const isStarter = (await this.starterOf(user, runId)) === user.id;
    if (!isStarter && !hasRole(user, 'operator')) throw new MibdeckError('not-your-run');
    return runId;
  }

  /** Calls back if the user loses sight of a run, until the returned function is called. */
  watch(user: User, runId: string, onLost: (reason: unknown) => void): () => void {
    return this.events.subscribe('access-changed', async ({ userId, sessionId }) => {
      if (!userId && !sessionId) await this.toRead(user, runId).catch(onLost);
    });
  }

  /** From now on, stops each run whose user loses sight of it. */
  guard(runs: Runs): () => void {
    return this.events.subscribe('access-changed', (change) =>
      runs.stopWhere(async ({ id, userId, agentId }) => {
        // A snapshot is shared as the agent that it was taken from, which may be any.
        const isOfAgent = !change.agentId || change.agentId === agentId || isSnapshotId(agentId);
        const isOfUser = !change.userId || change.userId === userId;
        if (!isOfAgent || !isOfUser) return false;
        const viewer = await this.store.viewer(userId);
        return !viewer || (await this.store.starterOfRun(viewer, id)) === undefined;
      }),
    );
  }

  private async starterOf(user: User, runId: string): Promise<string> {
    const starter = await this.store.starterOfRun(user, runId);
    if (starter === undefined) throw new MibdeckError('unknown-run');
    return starter;
  }
}
