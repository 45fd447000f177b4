import { isIP } from 'node:net';
import type { Logger } from 'pino';
import type { ApiProblem } from '@/lib/api/problem';
import type { ServingInput } from '@/lib/api/snapshots';
import { fieldFault, hasCode, MibdeckError } from '@/lib/errors';
import { listen, type Listener } from '@/server/agent/listen';
import { readListenAddress } from '@/server/agent/listen-address';
import { listenerName, listenFailure } from '@/server/agent/listen-failure';
import type { SnapshotStore } from '@/server/store/snapshots/snapshots';
import type { ServingRecord } from '@/server/store/snapshots/tables';
import type { Events } from '../events/events';
import { reportProblem } from '../log';
import type { Vault } from '../secrets/vault';
import { snapshotAgent } from './device';
import type { SnapshotReader } from './reader';
import type { SnapshotLimits } from './writer';

const RETRY_MS = 10_000;

export interface ServingParts {
  store: SnapshotStore;
  vault: Vault;
  events: Events;
  limits: SnapshotLimits;
  log: Logger;
}

interface Served {
  record: ServingRecord;
  listener: Listener;
}

/** The sockets of served snapshots. Each replica keeps its own in step with the store. */
export class Servings {
  private readonly served = new Map<string, Served>();
  private readonly problems = new Map<string, ApiProblem>();
  private unsubscribe: (() => void)[] = [];
  private turn: Promise<unknown> = Promise.resolve();
  private retry: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    private readonly parts: ServingParts,
    private readonly reader: SnapshotReader,
  ) {}

  open(): Promise<void> {
    const topics = ['servings-changed', 'events-missed'] as const;
    this.unsubscribe = topics.map((topic) => this.parts.events.subscribe(topic, () => this.sync()));
    return this.sync();
  }

  /** Why this replica is not listening for it. */
  problemOf(id: string): ApiProblem | undefined {
    return this.problems.get(id);
  }

  /** Gives the address, with the port that it got. If that cannot be had, nothing changes. */
  async start(id: string, { address, community }: ServingInput): Promise<string> {
    const { store, vault, limits } = this.parts;
    try {
      return await this.inTurn(async () => {
        const limit = limits.snapshotsServed;
        const others = (await store.servings()).filter((other) => other.id !== id);
        if (others.length >= limit) throw new MibdeckError('too-many-served', { limit });
        await this.stopListening(id);
        const record = await this.listen({ id, address, sealedSecrets: vault.seal(community, id) });
        await store.saveServing(record);
        return record.address;
      });
    } catch (error) {
      if (!hasCode(error, 'cannot-serve')) throw error;
      throw fieldFault('address', error.message);
    } finally {
      await this.announce();
    }
  }

  async stop(id: string): Promise<void> {
    await this.parts.store.deleteServing(id);
    await this.announce();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const stop of this.unsubscribe) stop();
    await this.turn;
    clearTimeout(this.retry);
    for (const id of this.served.keys()) await this.stopListening(id);
  }

  /** This replica hears it at once, and is in step by the time that this resolves. */
  private async announce(): Promise<void> {
    await this.parts.events.publish('servings-changed', {});
    await this.turn;
  }

  private sync(): Promise<void> {
    return this.inTurn(async () => {
      clearTimeout(this.retry);
      if (this.isClosed) return;
      try {
        await this.follow(await this.parts.store.servings());
        if (this.problems.size === 0) return;
      } catch (error) {
        reportProblem(error, this.parts.log);
      }
      this.retry = setTimeout(() => void this.sync(), RETRY_MS).unref();
    });
  }

  private async follow(wanted: readonly ServingRecord[]): Promise<void> {
    for (const [id, { record }] of this.served) {
      // Each change seals the community anew.
      const isKept = wanted.some(({ sealedSecrets }) => sealedSecrets === record.sealedSecrets);
      if (!isKept) await this.stopListening(id);
    }
    this.problems.clear();
    for (const record of wanted.filter(({ id }) => !this.served.has(id))) {
      await this.listen(record).catch((error: unknown) =>
        this.problems.set(record.id, reportProblem(error, this.parts.log)),
      );
    }
  }

  private async listen({ id, address, sealedSecrets }: ServingRecord): Promise<ServingRecord> {
    const { vault, log } = this.parts;
    const place = readListenAddress(address);
    if (!place || !isIP(place.host)) {
      const reason = "Enter one of the server's IP addresses and a port, such as 127.0.0.1:1161.";
      throw new MibdeckError('cannot-serve', { reason });
    }
    const community = vault.open(sealedSecrets, id);
    const agent = snapshotAgent(this.reader.provider(id), community, (error) =>
      reportProblem(error, log),
    );
    const listener = await listen(agent, { ...place, versions: ['1', '2c'] }).catch(
      (error: Error) => {
        throw new MibdeckError('cannot-serve', { reason: listenFailure(place, error) });
      },
    );
    const record = { id, address: listenerName({ ...place, port: listener.port }), sealedSecrets };
    this.served.set(id, { record, listener });
    return record;
  }

  private async stopListening(id: string): Promise<void> {
    const served = this.served.get(id);
    this.served.delete(id);
    await served?.listener.close();
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.turn.then(work);
    this.turn = Promise.allSettled([done]);
    return done;
  }
}
