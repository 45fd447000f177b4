import { join } from 'node:path';
import type { Logger } from 'pino';
import { LIMITS } from '@/lib/limits';
import { startDemoAgent } from '@/server/agent/demo/demo-agent';
import { Engine } from '@/server/snmp/engine';
import { AccessWatch } from './accounts/access-watch';
import { type AccountServices, createAccountServices } from './accounts/account-services';
import { Agents } from './agents/agents';
import { demoProfile } from './agents/profile';
import { Audit } from './audit/audit';
import { watchRestores } from './backup/restore-watch';
import { Changes } from './changes/changes';
import { Commands } from './commands/commands';
import { Comparisons } from './compare/comparisons';
import { CredentialSets } from './credentials/credential-sets';
import { Events } from './events/events';
import { Heartbeat } from './events/heartbeat';
import type { Fleet } from './fleet/fleet';
import { type FleetLimits, startFleet } from './fleet/start';
import { Queues } from './jobs/queues';
import { Imports } from './library/imports';
import { Jobs } from './library/jobs';
import type { Library } from './library/library';
import { Modules } from './library/modules';
import { Spool } from './library/spool';
import { Lifetime } from './lifetime';
import { reportProblem } from './log';
import { Metrics } from './monitoring/metrics';
import { Readiness } from './monitoring/readiness';
import { Networks } from './networks/networks';
import { QuirkReports } from './quirks/reports';
import { Overview } from './overview/overview';
import { Packets } from './packets/packets';
import { RunAccess } from './runs/access';
import type { RunLimits } from './runs/live-run';
import { Runs } from './runs/runs';
import { RunStreams } from './runs/streams';
import { RunViews } from './runs/views';
import { MibSearch } from './search/mib-search';
import { RunCensus } from './search/run-census';
import { unlockStore } from './secrets/master-key';
import { SnapshotAgents } from './snapshots/as-agents';
import { Snapshots } from './snapshots/snapshots';
import type { SnapshotLimits } from './snapshots/writer';
import type { SignOnSettings } from './sso/settings';
import { SignOn } from './sso/sign-on';
import { OpenReads } from './tables/open-reads';
import { Sweeps } from './sweeps/sweeps';
import { SavedViews } from './tables/saved-views';
import { type TableLimits, Tables } from './tables/tables';
import { AgentExports } from './transfer/exports';
import { AgentImports } from './transfer/imports';
import { TrapCredentials } from './traps/credentials';
import { type OutgoingServices, startOutgoing } from './traps/forward/outgoing';
import type { ListenAddress } from './traps/listeners';
import { type Receiver, startReceiver, type TrapLimits } from './traps/receiver';
import { Traps } from './traps/traps';
import { startWatches, type WatchLimits, type WatchServices } from './watches/watches';

export interface ServiceSettings {
  dataDir: string;
  databaseUrl?: string;
  mibDirectories: readonly string[];
  secretKey?: string;
  signOn?: SignOnSettings;
  /** The simulated switch, which is on unless this is false. */
  demo?: boolean;
  /** Where notifications are received from outside. The default is nowhere. */
  trapListen?: readonly ListenAddress[];
  heartbeatMs?: number;
  limits?: Partial<
    FleetLimits & RunLimits & SnapshotLimits & TableLimits & TrapLimits & WatchLimits
  >;
}

export interface Services extends AccountServices, OutgoingServices, WatchServices {
  access: AccessWatch;
  agents: Agents;
  agentImports: AgentImports;
  agentExports: AgentExports;
  audit: Audit;
  changes: Changes;
  commands: Commands;
  comparisons: Comparisons;
  credentials: CredentialSets;
  events: Events;
  fleet: Fleet;
  library: Library;
  modules: Modules;
  imports: Imports;
  metrics: Metrics;
  readiness: Readiness;
  networks: Networks;
  signOn: SignOn;
  packets: Packets;
  queues: Queues;
  runs: Runs;
  runAccess: RunAccess;
  views: RunViews;
  streams: RunStreams;
  search: MibSearch;
  census: RunCensus;
  tables: Tables;
  overview: Overview;
  savedViews: SavedViews;
  sweeps: Sweeps;
  snapshots: Snapshots;
  receiver: Receiver;
  traps: Traps;
  trapCredentials: TrapCredentials;
  close(): Promise<void>;
}

export function startServices(settings: ServiceSettings, log: Logger): Promise<Services> {
  return Lifetime.start(async (lifetime) => {
    const { store, vault } = await unlockStore(settings);
    lifetime.onClose(() => store.close());
    const events = new Events(store.cluster, log);
    await events.open();
    lifetime.onClose(() => events.close());
    lifetime.onClose(await watchRestores(store.restorations, events));
    const audit = new Audit(store.audit, log);
    const accountServices = createAccountServices(
      { store: store.accounts, audit, events },
      vault,
      log,
    );
    const { accounts, firstAdmin, people, teams } = accountServices;
    lifetime.onClose(() => firstAdmin.close());
    const signOn = new SignOn({ settings: settings.signOn, accounts, audit, vault, log });

    const { cluster } = store;
    const { replicaId } = events;
    const beatMs = settings.heartbeatMs;
    const heartbeat = new Heartbeat({ store: store.replicas, replicaId, beatMs, log });
    await heartbeat.open();
    lifetime.onClose(() => heartbeat.close());
    const queues = new Queues(store.openQueue, { events, heartbeat, log });

    const spool = new Spool(join(settings.dataDir, 'mib-uploads'));
    await spool.clear();
    const libraryParts = { store: store.library, mibDirectories: settings.mibDirectories };
    const modules = await Modules.open({
      ...libraryParts,
      cluster,
      events,
      cacheDirectory: join(settings.dataDir, 'cache'),
    });
    lifetime.onClose(() => modules.close());
    const jobs = new Jobs({ store: store.libraryJobs, modules, replicaId, log });
    lifetime.onClose(() => jobs.close());
    const imports = new Imports({ ...libraryParts, audit, jobs, modules, spool });
    const { library } = modules;
    log.info({ modules: library.mib.modules.size }, 'MIBs loaded');

    const networks = new Networks(store.settings, audit);
    const onDemoError = (error: unknown): void => void reportProblem(error, log);
    const demo = settings.demo === false ? undefined : await startDemoAgent(onDemoError);
    if (demo) lifetime.onClose(() => demo.close());
    const engine = new Engine();
    const quirks = new QuirkReports({ store: store.quirks, library, log });
    lifetime.onClose(() => quirks.close());
    const listTeams = (): Promise<{ id: string }[]> => store.agents.teams();
    const credentials = new CredentialSets({
      store: store.credentials,
      vault,
      audit,
      events,
      listTeams,
    });
    const asAgents = new SnapshotAgents(store.snapshots, log);
    const agents = new Agents({
      snapshots: asAgents,
      store: store.agents,
      demo: demo && demoProfile(demo),
      vault,
      engine,
      library,
      quirks,
      credentials,
      audit,
      events,
      listTeams,
      admit: networks.admit,
    });
    await agents.open();
    const { trapListen: addresses } = settings;
    const receiverParts = { store, vault, events, library, addresses, log };
    const receiver = await startReceiver({ ...receiverParts, limits: settings.limits });
    const closeReceiver = lifetime.onClose(() => receiver.close());
    const sending = { engine, library, receiver, admit: networks.admit };
    const outgoing = await startOutgoing(
      { ...sending, store: store.forwarding, cluster, vault, events, audit, log },
      lifetime,
    );
    // First, so that what it stores as it stops is still queued for forwarding.
    lifetime.onClose(closeReceiver);
    demo?.sendTrapsTo({ ...receiver.inlet, community: receiver.inlet.demoCommunity });
    const agentImports = new AgentImports({ agents, credentials, audit, people, teams });
    const agentExports = new AgentExports({ agents, credentials, audit });

    const changes = new Changes({ agents, audit, library, engine });
    lifetime.onClose(() => changes.close());

    const limits = { ...LIMITS, ...settings.limits };
    const packets = new Packets(store.packets, library);
    const runs = new Runs({
      store: store.runs,
      events,
      heartbeat,
      isShared: cluster.isShared,
      agents,
      library,
      packets,
      engine,
      limits,
      log,
    });
    lifetime.onClose(() => runs.close());
    await runs.open();
    const runAccess = new RunAccess(store.agents, events);
    lifetime.onClose(runAccess.guard(runs));
    const access = new AccessWatch({ store: store.accounts, events, runs, log });
    lifetime.onClose(() => access.close());
    const views = new RunViews(runs, library);
    const streams = new RunStreams(runs, library);
    const census = new RunCensus(runs, library);
    const search = new MibSearch(library, log);
    lifetime.onClose(() => search.close());
    const reads = new OpenReads({ agents, engine, limits });
    lifetime.onClose(() => reads.close());
    const tables = new Tables({ reads, library, limits, log });
    const sweeping = { store, queues, agents, credentials, networks, engine, audit, log };
    const sweeps = await Sweeps.open(sweeping);
    lifetime.onClose(() => sweeps.close());
    const savedViews = new SavedViews(store.tableViews, library);
    const snapshots = new Snapshots({
      ...{ store: store.snapshots, dataDir: settings.dataDir, asAgents, runs, runAccess, library },
      ...{ vault, events, replicaId, audit, listTeams, limits, log },
    });
    lifetime.onClose(() => snapshots.close());
    await snapshots.open();
    const fleet = await startFleet(
      { store, agents, library, engine, events, heartbeat, queues, limits, log },
      lifetime,
    );
    const watching = await startWatches(
      { store, agents, audit, engine, events, library, queues, limits, log },
      lifetime,
    );

    return {
      ...accountServices,
      ...outgoing,
      ...watching,
      access,
      agents,
      agentImports,
      agentExports,
      audit,
      changes,
      commands: new Commands(agents, library),
      comparisons: new Comparisons({ snapshots, runs, runAccess, library }),
      events,
      fleet,
      library,
      modules,
      imports,
      metrics: new Metrics({ runs, receiver, library }),
      readiness: new Readiness(store.replicas),
      networks,
      signOn,
      packets,
      queues,
      runs,
      runAccess,
      credentials,
      views,
      streams,
      search,
      census,
      tables,
      overview: new Overview({ reads, library, limits, log }),
      savedViews,
      sweeps,
      snapshots,
      receiver,
      traps: new Traps({ store: store.traps, receiver, agents, library, audit }),
      trapCredentials: new TrapCredentials({ store: store.receiver, vault, audit, events }),
    };
  });
}
