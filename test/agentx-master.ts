import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createAgent } from '@/server/agent/agent';
import { startAgentxMaster, type AgentxOptions } from '@/server/agent/agentx/master';
import type { SubagentNotification } from '@/server/agent/agentx/notify';
import { contextOf } from '@/server/agent/context/context';
import { listen } from '@/server/agent/listen';
import { ENGINE_SUBTREES } from '@/server/agent/mibs/engine';
import { systemGroup } from '@/server/agent/mibs/system';
import { fixedObjects, mergedObjects } from '@/server/agent/objects';
import { Tree } from '@/server/agent/context/tree';
import { oidOf, socketFolder } from './agentx';
import { runCommand } from './commands';

/** Runs one of Net-SNMP's tools with the community `private`, and gives all that it printed. */
export const toolsAt =
  (address: string) =>
  async (tool: string, ...args: string[]): Promise<string> => {
    const options = ['-v2c', '-c', 'private', '-On', '-t', '60', '-r', '0'];
    const flags = args.filter((arg) => /^-[A-Za-z]/.test(arg));
    const rest = args.filter((arg) => !flags.includes(arg));
    const line = [...options, ...flags, address, ...rest];
    const { stdout, stderr } = await runCommand(tool, line, { MIBS: '' });
    return (stdout + stderr).trim();
  };

/** An agent on loopback with a master, until the test ends. It has the system group and ifIndex.1. */
export async function startMaster(options: Partial<AgentxOptions> = {}) {
  const path = join(socketFolder(), 'master');
  const system = systemGroup({
    description: 'The master',
    objectId: [1, 3, 6, 1, 4, 1, 32473],
    contact: '',
    name: 'master',
    location: '',
    services: 72,
  });
  const ifIndex = fixedObjects([
    { oid: oidOf('1.3.6.1.2.1.2.2.1.1.1'), value: { type: 'Integer', value: 1 } },
  ]);
  const reserved = [...ENGINE_SUBTREES, oidOf('1.3.6.1.2.1.1')];
  const tree = new Tree(mergedObjects(system, ifIndex), reserved);
  const context = contextOf(tree);
  const agent = createAgent({
    engineId: Buffer.from('8000000004746573', 'hex'),
    boots: 1,
    communities: (name) => (name === 'private' ? { permissions: ['read', 'write'] } : undefined),
    contexts: () => context,
  });
  const listener = await listen(agent, { transport: 'udp', host: '127.0.0.1', port: 0 });
  onTestFinished(() => listener.close());
  const log: string[] = [];
  const notifications: SubagentNotification[] = [];
  const master = await startAgentxMaster({
    sockets: [{ path }],
    tree,
    system,
    timeoutMs: 60_000,
    notify: (notification) => notifications.push(notification),
    log: (line) => log.push(line),
    ...options,
  });
  onTestFinished(() => master.close());
  return { path, master, log, notifications, snmp: toolsAt(`127.0.0.1:${listener.port}`) };
}
