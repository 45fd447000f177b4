import { startDemoAgent } from '@/server/agent/demo/demo-agent';
import type { AccountServices } from '../accounts/account-services';
import { Changes } from '../changes/changes';
import { Commands } from '../commands/commands';
import type { Core } from '../core';
import { CredentialSets } from '../credentials/credential-sets';
import type { Library } from '../library/library';
import type { Lifetime } from '../lifetime';
import { reportProblem } from '../log';
import { QuirkReports } from '../quirks/reports';
import { SnapshotAgents } from '../snapshots/as-agents';
import { AgentExports } from '../transfer/exports';
import { AgentImports } from '../transfer/imports';
import { Agents } from './agents';
import { demoProfile } from './profile';

export interface AgentServices {
  agents: Agents;
  agentImports: AgentImports;
  agentExports: AgentExports;
  changes: Changes;
  commands: Commands;
  credentials: CredentialSets;
  /** The simulated switch, unless it is turned off. */
  demo: Awaited<ReturnType<typeof startDemoAgent>> | undefined;
  snapshotAgents: SnapshotAgents;
}

export async function startAgents(
  parts: Core & AccountServices & { library: Library; hasDemo: boolean },
  lifetime: Lifetime,
): Promise<AgentServices> {
  const { store, vault, audit, events, engine, networks, library, people, teams, log } = parts;
  const onDemoError = (error: unknown): void => void reportProblem(error, log);
  const demo = parts.hasDemo ? await startDemoAgent(onDemoError) : undefined;
  lifetime.onClose(() => demo?.close());
  const quirks = new QuirkReports({ store: store.quirks, library, log });
  lifetime.onClose(() => quirks.close());

  const sharing = { vault, audit, events, listTeams: parts.listTeams };
  const credentials = new CredentialSets({ ...sharing, store: store.credentials });
  const snapshotAgents = new SnapshotAgents(store.snapshots, log);
  const agents = new Agents({
    ...sharing,
    store: store.agents,
    snapshots: snapshotAgents,
    demo: demo && demoProfile(demo),
    engine,
    library,
    quirks,
    credentials,
    admit: networks.admit,
  });
  await agents.open();
  const changes = new Changes({ agents, audit, library, engine });
  lifetime.onClose(() => changes.close());

  return {
    agents,
    agentImports: new AgentImports({ agents, credentials, audit, people, teams }),
    agentExports: new AgentExports({ agents, credentials, audit }),
    changes,
    commands: new Commands(agents, library),
    credentials,
    demo,
    snapshotAgents,
  };
}
