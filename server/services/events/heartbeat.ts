import type { Logger } from 'pino';
import { hasCode } from '@/lib/errors';
import type { ReplicaStore } from '@/server/store/replicas';

const BEAT_MS = 5000;
const SILENCE_MS = 20_000;

interface HeartbeatParts {
  store: ReplicaStore;
  replicaId: string;
  log: Logger;
  beatMs?: number;
}

/** Shows that this replica is up, and strikes off those that have fallen silent. */
export class Heartbeat {
  private readonly chores = new Set<() => Promise<void>>();
  private timer: NodeJS.Timeout | undefined;
  private beating: Promise<void> | undefined;
  private lastBeat = performance.now();
  private trustedFrom = 0;

  constructor(private readonly parts: HeartbeatParts) {}

  async open(): Promise<void> {
    await this.beat();
    this.timer = setInterval(() => {
      this.beating ??= this.beat()
        .catch((error: unknown) => this.report(error))
        .finally(() => (this.beating = undefined));
    }, this.parts.beatMs ?? BEAT_MS).unref();
  }

  /** Gives a function that ends the chore. */
  afterEachBeat(chore: () => Promise<void>): () => void {
    this.chores.add(chore);
    return () => void this.chores.delete(chore);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.beating;
    await this.parts.store.leave(this.parts.replicaId).catch((error) => this.report(error));
  }

  private async beat(): Promise<void> {
    const { store, replicaId } = this.parts;
    await store.beat(replicaId);
    const now = performance.now();
    // An outage silences everyone, so the others get time to come back too.
    if (now - this.lastBeat > 2 * BEAT_MS) this.trustedFrom = now + 2 * BEAT_MS;
    this.lastBeat = now;
    if (now >= this.trustedFrom) await store.forgetSilent(replicaId, SILENCE_MS);
    for (const chore of this.chores) await chore().catch((error: unknown) => this.report(error));
  }

  private report(error: unknown): void {
    if (hasCode(error, 'database-unavailable')) return;
    this.parts.log.error({ err: error }, 'could not keep the heartbeat');
  }
}
