import { SNMP_TRAPS } from '@/server/snmp/notify/notification';
import type { Rejection } from '../access';
import { createAgent } from '../agent';
import { startAgentxMaster } from '../agentx/master';
import { atMostPerSecond } from '../at-most';
import { hostHashEngineId } from '../config/engine-id';
import type { LoadedConfig } from '../config/file';
import { contextOf } from '../context/context';
import { ENGINE_SUBTREES } from '../mibs/engine';
import { hostInterfaceObjects } from '../mibs/interfaces';
import { SYSTEM } from '../mibs/system';
import { mergedObjects } from '../objects';
import { Tree } from '../context/tree';
import { TrapHandlers } from './handlers';
import { openListeners } from './listeners';
import { communitiesOf, usersOf } from './logins';
import { TrapReceivers } from './receivers';
import { countBoot, KeptValues } from './state';
import { configuredObjects } from './values';

const COLD_START = [...SNMP_TRAPS, 1];
const AUTHENTICATION_FAILURE = [...SNMP_TRAPS, 5];
const LINES_PER_SECOND = 10;

export interface DaemonOptions {
  stateFolder: string;
  log(line: string): void;
  /** Whether to log the messages that are rejected. */
  verbose?: boolean;
}

export interface Daemon {
  close(): Promise<void>;
}

/** Runs the agent that a checked configuration describes. If it throws, nothing is left open. */
export async function startDaemon(
  { config, identity }: LoadedConfig,
  { stateFolder, log, verbose }: DaemonOptions,
): Promise<Daemon> {
  const engineId = config.engineId ?? hostHashEngineId();
  const { system, custom } = configuredObjects(config, new KeptValues(stateFolder, identity));
  const [communities, users] = [communitiesOf(config), usersOf(config)];
  const handlers = new TrapHandlers(config.handles, log);
  const announce = (trapOid: number[]): void =>
    receivers.send({ trapOid, uptime: system.uptime(), varbinds: [] });

  const agent = createAgent({
    engineId,
    boots: countBoot(stateFolder, engineId),
    communities: (name) => communities.get(name),
    users: (name) => users.get(name) ?? [],
    seclevel: config.securityLevel,
    contexts: (name) => (name === '' ? context : undefined),
    blocklist: config.blocklist,
    onNotification: (notification) => handlers.take(notification),
    onRejected: verbose
      ? atMostPerSecond(LINES_PER_SECOND, (rejection) => log(describe(rejection)))
      : undefined,
    onAuthenticationFailure:
      config.receivers.length > 0 ? () => announce(AUTHENTICATION_FAILURE) : undefined,
    onError: atMostPerSecond(LINES_PER_SECOND, (error) =>
      log(`A message could not be handled: ${String(error)}`),
    ),
  });
  // What the file says is not for a subagent to replace.
  const tree = new Tree(mergedObjects(system, agent.objects, hostInterfaceObjects(), custom), [
    SYSTEM,
    ...ENGINE_SUBTREES,
    ...config.objects.map(({ oid }) => oid),
  ]);
  const context = contextOf(tree);
  const receivers: TrapReceivers = new TrapReceivers(config, agent, log);

  const inlets: Daemon[] = [];
  async function close(): Promise<void> {
    await Promise.all(inlets.map((inlet) => inlet.close()));
    await Promise.all([handlers.close(), receivers.close()]);
  }

  const names: string[] = [];
  try {
    for (const line of config.listens) {
      for await (const listener of openListeners(agent, line)) {
        inlets.push(listener);
        names.push(listener.name);
      }
    }
    const sockets = config.agentx;
    inlets.push(
      await startAgentxMaster({
        sockets,
        tree,
        system,
        log,
        notify: (trap) => receivers.send(trap),
      }),
    );
    names.push(...sockets.map(({ path }) => `agentx:${path}`));
  } catch (error) {
    await close();
    throw error;
  }
  log(`Engine ID ${Buffer.from(engineId).toString('hex')}, boot ${agent.engine.clock().boots}.`);
  log(`Listening on ${names.join(', ')}.`);
  announce(COLD_START);
  return { close };
}

function describe({ source, reason, securityName }: Rejection): string {
  const user = securityName ? `, user ${JSON.stringify(securityName)}` : '';
  return `Rejected a message from ${source.address}${user}: ${reason}.`;
}
