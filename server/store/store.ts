import { AccountStore } from './accounts/accounts';
import { AgentStore } from './agents/agents';
import { AuditStore } from './audit/audit';
import { RestorationStore } from './copy/restorations';
import type { Cluster } from './database/cluster';
import { CredentialStore } from './agents/credentials';
import { openDatabase, type StoreSettings } from './database/open';
import { FleetStore } from './fleet/fleet';
import { ForwardStore } from './forwarding/forwarding';
import { LibraryStore } from './library/library';
import { LibraryJobStore } from './library/jobs';
import { migrate } from './migrate';
import type { OpenQueue } from './queue/queue';
import { openMemoryQueue } from './queue/memory';
import { QuirkStore } from './agents/quirks';
import { PacketStore } from './runs/packets';
import { ReplicaStore } from './replicas';
import { RunStore } from './runs/runs';
import { SettingStore } from './settings';
import { SnapshotStore } from './snapshots/snapshots';
import { SweepStore } from './sweeps/sweeps';
import { TableViewStore } from './table-views';
import type { Database } from './tables';
import { TrapStore } from './traps/traps';
import { ReceiverStore } from './traps/receiver';
import { WatchPollStore } from './watches/polls';
import { WatchStore } from './watches/watches';

export interface Store {
  accounts: AccountStore;
  agents: AgentStore;
  audit: AuditStore;
  cluster: Cluster;
  credentials: CredentialStore;
  fleet: FleetStore;
  forwarding: ForwardStore;
  library: LibraryStore;
  libraryJobs: LibraryJobStore;
  openQueue: OpenQueue;
  quirks: QuirkStore;
  packets: PacketStore;
  receiver: ReceiverStore;
  replicas: ReplicaStore;
  restorations: RestorationStore;
  runs: RunStore;
  settings: SettingStore;
  snapshots: SnapshotStore;
  sweeps: SweepStore;
  tableViews: TableViewStore;
  traps: TrapStore;
  watches: WatchStore;
  watchPolls: WatchPollStore;
  close(): Promise<void>;
}

/** `prepare` must migrate the database. It may look at it first, and refuse it. */
export async function openStore(
  settings: StoreSettings,
  prepare: (db: Database) => Promise<void> = migrate,
): Promise<Store> {
  const { db, kind, cluster } = await openDatabase(settings);
  try {
    await cluster.inTurn('migrations', () => prepare(db));
  } catch (error) {
    await db.destroy();
    throw error;
  }
  return {
    accounts: new AccountStore(db, kind),
    agents: new AgentStore(db),
    audit: new AuditStore(db),
    cluster,
    credentials: new CredentialStore(db),
    fleet: new FleetStore(db, cluster),
    forwarding: new ForwardStore(db),
    library: new LibraryStore(db, cluster),
    libraryJobs: new LibraryJobStore(db),
    async openQueue(name, replicaId) {
      if (kind === 'sqlite') return openMemoryQueue(name, replicaId);
      const { openPostgresQueue } = await import('./queue/postgres');
      return openPostgresQueue({ db, cluster, name, replicaId });
    },
    quirks: new QuirkStore(db),
    packets: new PacketStore(db),
    receiver: new ReceiverStore(db, cluster),
    replicas: new ReplicaStore(db, cluster),
    restorations: new RestorationStore(db),
    runs: new RunStore(db, cluster),
    settings: new SettingStore(db),
    snapshots: new SnapshotStore(db),
    sweeps: new SweepStore(db, cluster),
    tableViews: new TableViewStore(db),
    traps: new TrapStore(db),
    watches: new WatchStore(db, cluster),
    watchPolls: new WatchPollStore(db),
    close: () => db.destroy(),
  };
}
