import type { Logger } from 'pino';
import { LIMITS } from '@/lib/limits';
import { Engine } from '@/server/snmp/engine';
import type { Store } from '@/server/store/store';
import type { ListTeams } from './agents/sharing';
import { Audit } from './audit/audit';
import { watchRestores } from './backup/restore-watch';
import { Events } from './events/events';
import { Heartbeat } from './events/heartbeat';
import { limitHeapGrowth } from './heap';
import { Queues } from './jobs/queues';
import type { Lifetime } from './lifetime';
import { Networks } from './networks/networks';
import { unlockStore } from './secrets/master-key';
import type { Vault } from './secrets/vault';

export interface CoreSettings {
  dataDir: string;
  databaseUrl?: string;
  secretKey?: string;
  heartbeatMs?: number;
  /** In place of the usual ones, so that a test can reach them. */
  limits?: Partial<Limits>;
}

/** `secondMs` is how long a second of a watch's interval lasts. */
type Limits = Record<keyof typeof LIMITS, number> & { secondMs: number };

/** What any feature may build on. */
export interface Core {
  dataDir: string;
  limits: Limits;
  log: Logger;
  store: Store;
  vault: Vault;
  audit: Audit;
  events: Events;
  heartbeat: Heartbeat;
  queues: Queues;
  networks: Networks;
  engine: Engine;
  listTeams: ListTeams;
}

export async function startCore(
  settings: CoreSettings,
  log: Logger,
  lifetime: Lifetime,
): Promise<Core> {
  limitHeapGrowth('usual');
  const { store, vault } = await unlockStore(settings);
  lifetime.onClose(() => store.close());
  const events = new Events(store.cluster, log);
  await events.open();
  lifetime.onClose(() => events.close());
  lifetime.onClose(await watchRestores(store.restorations, events));
  const heartbeat = new Heartbeat({
    store: store.replicas,
    replicaId: events.replicaId,
    beatMs: settings.heartbeatMs,
    log,
  });
  await heartbeat.open();
  lifetime.onClose(() => heartbeat.close());

  const audit = new Audit(store.audit, log);
  return {
    dataDir: settings.dataDir,
    limits: { ...LIMITS, secondMs: 1000, ...settings.limits },
    log,
    store,
    vault,
    audit,
    events,
    heartbeat,
    queues: new Queues(store.openQueue, { events, heartbeat, log }),
    networks: new Networks(store.settings, audit),
    engine: new Engine(),
    listTeams: () => store.agents.teams(),
  };
}
