import type { Logger } from 'pino';
import type { ListenerStatus } from '@/lib/api/traps';
import { MibdeckError, toProblem } from '@/lib/errors';
import { lacksFamily } from '@/server/agent/listen-failure';

const RETRY_MS = 10_000;

export interface ListenAddress extends Omit<ListenerStatus, 'problem'> {
  /** It was not asked for by name, so its absence on this machine is no fault. */
  isOptional?: boolean;
}

type Open = (address: ListenAddress) => Promise<{ port: number; close(): Promise<void> }>;

interface Slot {
  address: ListenAddress;
  listener?: Awaited<ReturnType<Open>>;
  error?: MibdeckError;
}

/** The receiver's sockets. One that cannot be opened is reported, and tried again. */
export class Listeners {
  private slots: Slot[];
  private timer: NodeJS.Timeout | undefined;
  private opening: Promise<void> | undefined;

  constructor(
    addresses: readonly ListenAddress[],
    private readonly openOne: Open,
    private readonly log: Logger,
  ) {
    this.slots = addresses.map((address) => ({ address }));
  }

  open(): Promise<void> {
    clearTimeout(this.timer);
    return (this.opening ??= this.openMissing().finally(() => (this.opening = undefined)));
  }

  status(): ListenerStatus[] {
    return this.slots.map(({ address: { transport, host, port }, listener, error }) => ({
      transport,
      host,
      port: listener?.port ?? port,
      problem: error && toProblem(error),
    }));
  }

  /** Those that are open. */
  bound(): ListenerStatus[] {
    return this.status().filter(({ problem }) => !problem);
  }

  async close(): Promise<void> {
    await this.opening;
    clearTimeout(this.timer);
    await Promise.all(this.slots.splice(0).map(({ listener }) => listener?.close()));
  }

  private async openMissing(): Promise<void> {
    for (const slot of this.slots.filter(({ listener }) => !listener)) {
      const { transport, host, port, isOptional } = slot.address;
      try {
        slot.listener = await this.openOne(slot.address);
        if (slot.error) this.log.info({ transport, host, port }, 'listening for traps now');
        slot.error = undefined;
      } catch (error) {
        const cause = (error as NodeJS.ErrnoException).code ?? 'unknown cause';
        slot.error = new MibdeckError('cannot-receive', { transport, host, port, cause });
        if (isOptional && lacksFamily(error as Error)) {
          this.slots = this.slots.filter((other) => other !== slot);
        }
      }
    }
    if (this.slots.some(({ error }) => error)) {
      this.timer = setTimeout(() => void this.open(), RETRY_MS).unref();
    }
  }
}
