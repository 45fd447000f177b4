import type { Logger } from 'pino';
import { hasCode } from '@/lib/errors';
import type { ReceiverStore } from '@/server/store/traps/receiver';
import type { Events } from '../../events/events';
import type { Vault } from '../../secrets/vault';
import { HostNames } from './host-names';
import { SenderProfiles } from './profiles';
import { Senders } from './senders';

const RETRY_MS = 2000;

interface DirectoryParts {
  store: ReceiverStore;
  vault: Vault;
  events: Events;
  log: Logger;
  /** Names are looked up ahead of need. Without it, only when a notification has come. */
  isEager: boolean;
}

/** Keeps `senders` current as profiles and credentials change, on any replica. */
export class Directory {
  readonly names = new HostNames();
  senders = new Senders([], new Map(), this.names);
  /** Settles when all the changes so far have been taken in. */
  current: Promise<void> = Promise.resolve();
  private readonly profiles: SenderProfiles;
  private readonly unsubscribe: (() => void)[];
  private isDue = false;
  private isClosed = false;

  constructor(private readonly parts: DirectoryParts) {
    const { store, vault, events } = parts;
    this.profiles = new SenderProfiles(store, vault);
    this.unsubscribe = [
      events.subscribe('credentials-changed', () => this.reload()),
      events.subscribe('events-missed', () => {
        this.profiles.forget();
        this.reload();
      }),
    ];
    this.reload();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const stop of this.unsubscribe) stop();
    await this.current;
    this.names.want([]);
  }

  private reload(): void {
    if (this.isDue || this.isClosed) return;
    this.isDue = true;
    this.current = this.current.then(async () => {
      this.isDue = false;
      try {
        const profiles = await this.profiles.read();
        const others = await this.profiles.readOthers();
        this.senders = new Senders(profiles, others, this.names, this.senders);
        if (this.parts.isEager) void this.names.freshen();
      } catch (error) {
        if (hasCode(error, 'database-unavailable')) {
          setTimeout(() => this.reload(), RETRY_MS).unref();
        } else {
          this.parts.log.error({ err: error }, 'could not read the credentials for traps');
        }
      }
    });
  }
}
