import type { Logger } from 'pino';
import { type AccountServices, createAccountServices } from './accounts/account-services';
import { type AgentServices, startAgents } from './agents/start';
import { type Core, type CoreSettings, startCore } from './core';
import type { Fleet } from './fleet/fleet';
import { startFleet } from './fleet/start';
import { type LibraryServices, startLibrary } from './library/start';
import { Lifetime } from './lifetime';
import { Metrics } from './monitoring/metrics';
import { Readiness } from './monitoring/readiness';
import { type RunServices, startRuns } from './runs/start';
import { type SnapshotServices, startSnapshots } from './snapshots/start';
import type { SignOnSettings } from './sso/settings';
import { SignOn } from './sso/sign-on';
import { Sweeps } from './sweeps/sweeps';
import { startTables, type TableServices } from './tables/start';
import type { ListenAddress } from './traps/listeners';
import { startTraps, type TrapServices } from './traps/start';
import { startWatches, type WatchServices } from './watches/watches';

export interface ServiceSettings extends CoreSettings {
  mibDirectories: readonly string[];
  signOn?: SignOnSettings;
  /** The simulated switch, which is on unless this is false. */
  demo?: boolean;
  /** Where notifications are received from outside. The default is nowhere. */
  trapListen?: readonly ListenAddress[];
}

/** What the routes may call. The store and the vault are not among them. */
export interface Services
  extends
    Pick<Core, 'audit' | 'events' | 'networks' | 'queues'>,
    AccountServices,
    AgentServices,
    LibraryServices,
    RunServices,
    SnapshotServices,
    TableServices,
    TrapServices,
    WatchServices {
  fleet: Fleet;
  metrics: Metrics;
  readiness: Readiness;
  signOn: SignOn;
  sweeps: Sweeps;
  close(): Promise<void>;
}

/** Each feature starts after those that it builds on, and stops before them. */
export function startServices(settings: ServiceSettings, log: Logger): Promise<Services> {
  return Lifetime.start(async (lifetime) => {
    const { mibDirectories, demo: hasDemo = true, trapListen: addresses } = settings;
    const core = await startCore(settings, log, lifetime);
    const { store, vault, audit, events, networks, queues } = core;
    const accounts = createAccountServices({ store: store.accounts, audit, events }, vault, log);
    lifetime.onClose(() => accounts.firstAdmin.close());
    const mibs = await startLibrary({ ...core, mibDirectories }, lifetime);
    const { library } = mibs;
    const agents = await startAgents({ ...core, ...accounts, library, hasDemo }, lifetime);

    const parts = { ...core, ...agents, library };
    const traps = await startTraps({ ...parts, addresses }, lifetime);
    const runs = await startRuns(parts, lifetime);
    const tables = startTables(parts, lifetime);
    const sweeps = await Sweeps.open(parts);
    lifetime.onClose(() => sweeps.close());
    const snapshots = await startSnapshots({ ...parts, ...runs }, lifetime);
    const fleet = await startFleet(parts, lifetime);
    const watches = await startWatches(parts, lifetime);

    return {
      ...accounts,
      ...agents,
      ...mibs,
      ...runs,
      ...snapshots,
      ...tables,
      ...traps,
      ...watches,
      audit,
      events,
      fleet,
      metrics: new Metrics({ runs: runs.runs, receiver: traps.receiver, library }),
      networks,
      queues,
      readiness: new Readiness(store.replicas),
      signOn: new SignOn({ ...core, settings: settings.signOn, accounts: accounts.accounts }),
      sweeps,
    };
  });
}
