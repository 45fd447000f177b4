import type { OpenQueue } from '@/server/store/queue/queue';
import { Queue, type QueueParts, type Work } from './queue';

/** Work that any replica may do, and that another takes over when that one is lost. */
export class Queues {
  constructor(
    private readonly openStore: OpenQueue,
    private readonly parts: QueueParts,
  ) {}

  /** Starts working at once. The owner closes the queue before what its jobs use. */
  async open<Data>(name: string, work: Work<Data>): Promise<Queue<Data>> {
    const store = await this.openStore(name, this.parts.events.replicaId);
    const queue = new Queue(name, work, store, this.parts);
    await queue.open();
    return queue;
  }
}
