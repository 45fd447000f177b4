import type { OpenAPIHono } from '@hono/zod-openapi';
import type { Logger } from 'pino';
import type { Services } from '@/server/services/services';
import type { ApiEnv } from '../routing/env';
import type { Route } from '../routing/route';
import { descriptionRoutes } from './about/description';
import { metricRoutes, probeRoutes } from './about/monitoring';
import { referenceRoutes } from './about/reference';
import { auditRoutes } from './accounts/audit';
import { linkRoutes } from './accounts/links';
import { peopleRoutes } from './accounts/people';
import { sessionRoutes, signInRoutes } from './accounts/session';
import { signOnRoutes } from './accounts/sso';
import { teamRoutes } from './accounts/teams';
import { tokenRoutes } from './accounts/tokens';
import { agentRoutes } from './agents/agents';
import { credentialRoutes } from './agents/credentials';
import { networkRoutes } from './agents/networks';
import { sweepRoutes } from './agents/sweeps';
import { transferRoutes } from './agents/transfer';
import { changeRoutes } from './devices/changes';
import { fleetRoutes } from './devices/fleet';
import { overviewRoutes } from './devices/overview';
import { tableViewRoutes } from './devices/table-views';
import { tableRoutes } from './devices/tables';
import { watchRoutes } from './devices/watches';
import { libraryRoutes } from './mibs/library';
import { libraryImportRoutes } from './mibs/library-imports';
import { mibRoutes } from './mibs/mib';
import { commandRoutes } from './runs/commands';
import { packetRoutes } from './runs/packets';
import { runRowRoutes } from './runs/run-rows';
import { runRoutes } from './runs/runs';
import { compareRoutes } from './snapshots/compare';
import { snapshotRoutes } from './snapshots/snapshots';
import { trapCredentialRoutes } from './traps/credentials';
import { forwardingRoutes } from './traps/forwarding';
import { trapRoutes } from './traps/traps';

export function publicRoutes(api: OpenAPIHono<ApiEnv>, services: Services, log: Logger): Route[] {
  return [
    ...descriptionRoutes(api),
    ...referenceRoutes(),
    ...probeRoutes(services),
    ...signInRoutes(services),
    ...linkRoutes(services),
    ...signOnRoutes(services, log),
  ];
}

export function guardedRoutes(services: Services): Route[] {
  return [
    sessionRoutes,
    peopleRoutes,
    teamRoutes,
    tokenRoutes,
    agentRoutes,
    credentialRoutes,
    mibRoutes,
    libraryRoutes,
    libraryImportRoutes,
    runRoutes,
    runRowRoutes,
    packetRoutes,
    overviewRoutes,
    tableRoutes,
    tableViewRoutes,
    snapshotRoutes,
    compareRoutes,
    fleetRoutes,
    watchRoutes,
    changeRoutes,
    commandRoutes,
    networkRoutes,
    sweepRoutes,
    auditRoutes,
    transferRoutes,
    trapRoutes,
    forwardingRoutes,
    trapCredentialRoutes,
    metricRoutes,
  ].flatMap((routesOf) => routesOf(services));
}
