import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import type { Cluster } from '@/server/store/database/cluster';
import type { Topics } from './topics';

const RETRY_MS = 1000;

interface Envelope {
  from: string;
  topic: keyof Topics;
  payload: unknown;
}

/** Carries news to this process at once, and to the other replicas through the database. */
export class Events {
  readonly replicaId = randomUUID();
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private stopListening: (() => Promise<void>) | undefined;
  private retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly log: Logger,
  ) {}

  async open(): Promise<void> {
    this.stopListening = await this.cluster.listen({
      message: (text) => this.receive(text),
      lost: () => this.log.warn('lost the connection to the database'),
      regained: () => {
        this.log.info('connected to the database again');
        this.deliver('events-missed', {});
      },
    });
  }

  /** Never fails: replicas that cannot be told now are told later that they have missed news. */
  publish<Topic extends keyof Topics>(topic: Topic, payload: Topics[Topic]): Promise<void> {
    this.deliver(topic, payload);
    return this.send(topic, payload);
  }

  /** Gives a function that unsubscribes. */
  subscribe<Topic extends keyof Topics>(
    topic: Topic,
    listener: (payload: Topics[Topic]) => unknown,
  ): () => void {
    const guarded = async (payload: Topics[Topic]): Promise<void> => {
      try {
        await listener(payload);
      } catch (error) {
        this.log.error({ err: error, topic }, 'could not act on an event');
      }
    };
    const hear = (payload: Topics[Topic]): void => void guarded(payload);
    this.emitter.on(topic, hear);
    return () => void this.emitter.off(topic, hear);
  }

  async close(): Promise<void> {
    const stop = this.stopListening;
    this.stopListening = undefined;
    clearTimeout(this.retry);
    this.emitter.removeAllListeners();
    await stop?.();
  }

  private async send(topic: keyof Topics, payload: unknown): Promise<void> {
    const envelope: Envelope = { from: this.replicaId, topic, payload };
    try {
      await this.cluster.notify(JSON.stringify(envelope));
    } catch {
      if (!this.stopListening) return;
      this.retry ??= setTimeout(() => {
        this.retry = undefined;
        void this.send('events-missed', {});
      }, RETRY_MS);
    }
  }

  private receive(text: string): void {
    try {
      const { from, topic, payload } = JSON.parse(text) as Envelope;
      if (from !== this.replicaId) this.deliver(topic, payload);
    } catch {
      this.log.warn('ignored a notification that is not an event');
    }
  }

  private deliver(topic: keyof Topics, payload: unknown): void {
    this.emitter.emit(topic, payload);
    if (topic === 'events-missed') this.emitter.emit('access-changed', {});
  }
}
