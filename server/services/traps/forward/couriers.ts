import { setImmediate } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Cluster } from '@/server/store/database/cluster';
import type { ForwardStore } from '@/server/store/forwarding/forwarding';
import type { Vault } from '../../secrets/vault';
import { openOutlet, type OutletParts } from './outlet';
import { openRule } from './rule';
import { takeTurn } from './turn';

const PER_TURN = 200;
/** Another replica takes a rule over after this, if the one that held it has died. */
const HOLD_MS = 60_000;

export interface CourierParts extends OutletParts {
  store: ForwardStore;
  cluster: Cluster;
  vault: Vault;
  log: Logger;
}

/** Empties the rules' queues, each by itself, so that a slow destination holds up no other. */
export class Couriers {
  private readonly busy = new Map<string, Promise<void>>();
  private readonly closing = new AbortController();

  constructor(
    private readonly parts: CourierParts,
    private readonly nextPosition: () => string,
  ) {}

  async dispatch(isEnabled: (ruleId: string) => boolean): Promise<void> {
    const { store, cluster, log } = this.parts;
    for (const id of await store.due(await cluster.now())) {
      if (this.busy.has(id) || !isEnabled(id) || this.closing.signal.aborted) continue;
      const work = this.drain(id, isEnabled)
        .catch((error: unknown) => log.error({ err: error }, 'could not forward notifications'))
        .finally(() => this.busy.delete(id));
      this.busy.set(id, work);
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.busy.values());
  }

  private async drain(id: string, isEnabled: (ruleId: string) => boolean): Promise<void> {
    const { store, cluster, vault, log } = this.parts;
    const { nextPosition } = this;
    while (!this.closing.signal.aborted && isEnabled(id)) {
      const now = await cluster.now();
      // Alone, a hold would only delay the start after a crash.
      const record = await store.hold(id, now, cluster.isShared ? now + HOLD_MS : 0);
      if (!record) return;
      const queue = await store.head(id, PER_TURN);
      const turn = await takeTurn(queue, {
        now,
        log,
        nextPosition,
        open: async () => openOutlet(this.parts, openRule(vault, record)),
        failures: Number(record.failures),
        signal: this.closing.signal,
      });
      await store.release(record, turn);
      if (queue.length < PER_TURN && turn.positions.length === queue.length) return;
      // SQLite's promises never give the event loop a turn.
      await setImmediate();
    }
  }
}
