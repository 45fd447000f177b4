import type { ListenerStatus, Receiver as Status } from '@/lib/api/traps';
import type { Listeners } from '../listeners';
import type { Directory } from '../senders/directory';
import type { Intake } from './intake';
import { kernelDrops } from './kernel-drops';
import type { Rejections } from './rejections';

interface StatusParts {
  engineId: string;
  engineBoots: number;
  directory: Directory;
  intake: Intake;
  listeners: Listeners;
  rejections: Rejections;
}

/** What this replica's receiver has taken, dropped and refused since it started. */
export class ReceiverStatus {
  private readonly since = new Date().toISOString();
  /** The kernel only counts its drops, so their time is when a rise was first seen. */
  private kernel: { count?: number; noticedAt?: number } = {};

  constructor(private readonly parts: StatusParts) {}

  async read(): Promise<Status> {
    const { engineId, engineBoots, directory, intake, listeners, rejections } = this.parts;
    await directory.current;
    await this.countKernelDrops(listeners.bound());
    const { counts, waiting, lastDropAt } = intake.queue;
    const lastAt = Math.max(lastDropAt ?? 0, this.kernel.noticedAt ?? 0);
    const { communities, users } = directory.senders;
    return {
      listeners: listeners.status(),
      engineId,
      engineBoots,
      since: this.since,
      received: counts.received,
      stored: counts.stored,
      waiting,
      dropped: {
        queue: counts.dropped,
        kernel: this.kernel.count,
        lastAt: lastAt ? new Date(lastAt).toISOString() : undefined,
      },
      rejections: rejections.list(),
      credentials: { communities: communities.size, users: users.size },
    };
  }

  private async countKernelDrops(bound: readonly ListenerStatus[]): Promise<void> {
    const udp = bound.filter(({ transport }) => transport === 'udp');
    const count = await kernelDrops(udp.map(({ port }) => port));
    if (count && count !== this.kernel.count) this.kernel.noticedAt = Date.now();
    this.kernel.count = count;
  }
}
