import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import { DEMO_AGENT_ID } from '@/lib/api/agents';
import type { ListenerStatus, Receiver as Status } from '@/lib/api/traps';
import { hasCode } from '@/lib/errors';
import { inNetworks } from '@/lib/networks';
import type { Community } from '@/server/agent/access';
import { createAgent } from '@/server/agent/agent';
import { listen } from '@/server/agent/listen';
import type { Store } from '@/server/store/store';
import type { Events } from '../events/events';
import type { Library } from '../library/library';
import { Lifetime } from '../lifetime';
import type { Vault } from '../secrets/vault';
import type { MatchedAgent, StoredListener } from './arrival';
import { type ListenAddress, Listeners } from './listeners';
import { TrapNews } from './news';
import { Intake } from './receive/intake';
import { Rejections } from './receive/rejections';
import { ReceiverStatus } from './receive/status';
import { Retention } from './retention';
import { Directory } from './senders/directory';
import type { Pass } from './senders/senders';

/** RFC 3411 §5: the enterprise for examples (RFC 5612), and the format "octets". */
const ENGINE_ID_PREFIX = '80007ed905';
const RECEIVE_BUFFER_BYTES = 8 * 1024 * 1024;
const LOOPBACK = '127.0.0.1';
const DEMO: MatchedAgent = { id: DEMO_AGENT_ID, name: 'Demo', tags: [] };

export type TrapLimits = Record<'trapQueue' | 'trapQueueBytes' | 'trapsKept' | 'trapDays', number>;

interface ReceiverParts {
  store: Pick<Store, 'traps' | 'receiver' | 'cluster'>;
  vault: Vault;
  events: Events;
  library: Library;
  addresses?: readonly ListenAddress[];
  limits: TrapLimits;
  log: Logger;
}

export interface Receiver {
  /** A private listener for the console's own notifications, open whatever the settings are. */
  inlet: { host: string; port: number; community: string; demoCommunity: string };
  localEngine: { id: Uint8Array; clock(): { boots: number; time: number } };
  news: TrapNews;
  /** Gives a function that unsubscribes. */
  onStored(listener: StoredListener): () => void;
  listeners(): ListenerStatus[];
  /** Those that are open. */
  addresses(): ListenerStatus[];
  agentsAt(address: string): string[];
  /** With all the senders of rejected messages, whoever asks. */
  status(): Promise<Status>;
  close(): Promise<void>;
}

/** Starts the console's own agent, which takes notifications and nothing else. */
export function startReceiver(parts: ReceiverParts): Promise<Receiver> {
  const { store, vault, events, library, addresses = [], limits, log } = parts;
  return Lifetime.start(async (lifetime) => {
    const news = new TrapNews(events);
    lifetime.onClose(() => news.close());
    const onDeleted = (): void => news.tell();
    const retention = new Retention({ store: store.traps, limits, onDeleted, log });
    lifetime.onClose(() => retention.close());
    const isEager = addresses.some(({ host }) => !inNetworks(host, ['127.0.0.0/8', '::1']));
    const directory = new Directory({ store: store.receiver, vault, events, log, isEager });
    lifetime.onClose(() => directory.close());

    const hearers = new Set<StoredListener>([(batch) => retention.noteAdded(batch.length)]);
    const onStored: StoredListener = (batch) => {
      news.tell();
      for (const hear of hearers) {
        try {
          hear(batch);
        } catch (error) {
          log.error({ err: error }, 'could not act on stored notifications');
        }
      }
    };
    const intake = new Intake({ store: store.traps, library, directory, limits, onStored, log });

    const newId = ENGINE_ID_PREFIX + randomBytes(12).toString('hex');
    const { id, boots, bootedAt } = await store.receiver.boot(newId, events.replicaId);
    const [community, demoCommunity] = [newCommunity(), newCommunity()];
    const own = new Map([
      [community, ownCommunity()],
      [demoCommunity, ownCommunity(DEMO)],
    ]);
    const rejections = new Rejections();
    const agent = createAgent<Pass>({
      engineId: Buffer.from(id, 'hex'),
      boots,
      ageMs: Math.max(0, (await store.cluster.now()) - bootedAt),
      communities: (name) => own.get(name) ?? directory.senders.communities.get(name),
      users: (name, source) => directory.senders.usersNamed(name, source),
      onNotification: (notification) => intake.take(notification),
      onRejected: (rejection) => rejections.count(rejection),
      onError: (err) => {
        if (!hasCode(err, 'trap-dropped')) log.error({ err }, 'could not receive a message');
      },
    });

    await directory.current;
    const permissions = ['notify'] as const;
    const inlet = await listen(agent, { transport: 'udp', host: LOOPBACK, port: 0, permissions });
    lifetime.onClose(() => inlet.close());
    const options = { permissions, receiveBufferBytes: RECEIVE_BUFFER_BYTES };
    const listeners = new Listeners(addresses, (at) => listen(agent, { ...at, ...options }), log);
    lifetime.onClose(() => listeners.close());
    // Before the sockets, so that the informs that are waiting get their answers.
    lifetime.onClose(() => intake.queue.close());
    await listeners.open();
    const status = new ReceiverStatus({
      engineId: id,
      engineBoots: boots,
      directory,
      intake,
      listeners,
      rejections,
    });

    return {
      inlet: { host: LOOPBACK, port: inlet.port, community, demoCommunity },
      localEngine: agent.engine,
      news,
      onStored: (listener: StoredListener) => {
        hearers.add(listener);
        return () => void hearers.delete(listener);
      },
      listeners: () => listeners.status(),
      addresses: () => listeners.bound(),
      agentsAt: (address: string) => directory.senders.at(address).map(({ agent }) => agent.id),
      status: () => status.read(),
    };
  });
}

const newCommunity = (): string => randomBytes(16).toString('hex');

function ownCommunity(agent?: MatchedAgent): Community<Pass> {
  return { permissions: ['notify'], tag: { key: '', isOpen: true, own: { agent } } };
}
